import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, run, Yard } from '@toolyard/testkit';
import { expect, test } from 'vitest';

const ANALYZE = '/usr/bin/systemd-analyze';
const ODD = String.raw`/a b/"c"/50%/$D/e\f/<g&h>`;
const env = { TOOLYARD_HOME: ODD };

test('a systemd unit runs this command with the options given, quoted, and spares dev services', async () => {
  const flags = ['--port', '8000', '--no-auth', '--cors-origin', 'http://a', '--cors-origin', 'http://$b c%'];
  const { stdout } = await new Yard().run(['unit', 'systemd', ...flags], { env });
  const lines = stdout.split('\n');
  const command = lines.find((line) => line.startsWith('ExecStart='));
  expect(command).toContain(BIN);
  expect(
    command
      ?.replace(/.* serve /, '')
      .split(/ (?=-|")/)
      .sort(),
  ).toEqual([
    '"--cors-origin=http://$$b c%%"',
    '--cors-origin=http://a',
    '--managed',
    '--no-auth',
    '--port=8000',
  ]);
  expect(lines).toEqual(
    expect.arrayContaining([
      String.raw`Environment="TOOLYARD_HOME=/a b/\"c\"/50%%/$D/e\\f/<g&h>"`,
      'KillMode=process',
      'Restart=on-failure',
    ]),
  );
});

test.runIf(existsSync(ANALYZE))('systemd finds no fault in it', async () => {
  const yard = new Yard();
  const { data } = await yard.json(['unit', 'systemd', '--install'], { env });
  const verdict = await run(ANALYZE, ['--user', 'verify', data.path], {
    env: { ...yard.env, XDG_RUNTIME_DIR: yard.project },
  });
  expect(verdict.code, verdict.stderr).toBe(0);
  expect(verdict.stderr).not.toContain('toolyard.service');
});

test('a launchd agent is escaped as XML, and spares dev services', async () => {
  const { data } = await new Yard().json(['unit', 'launchd'], { env });
  expect(data.text).toContain(String.raw`<string>/a b/"c"/50%/$D/e\f/&lt;g&amp;h&gt;</string>`);
  expect(data.text).toContain('<key>AbandonProcessGroup</key><true/>');
  expect(data.commands).toEqual([
    expect.stringMatching(/^launchctl bootstrap .*LaunchAgents\/toolyard\.plist/),
  ]);
});

test('only --install writes, it prints what to run, and it keeps a unit that was edited', async () => {
  const yard = new Yard();
  const path = join(yard.userHome, '.config/systemd/user/toolyard.service');
  const { stdout: text } = await yard.run(['unit', 'systemd']);
  const install = (...flags: string[]) => yard.run(['unit', 'systemd', '--install', ...flags]);
  expect((await install('--dry-run')).stdout).toContain(text);
  expect(existsSync(path)).toBe(false);
  expect((await install()).stdout).toContain('systemctl --user enable --now toolyard.service');
  expect(readFileSync(path, 'utf8')).toBe(text);

  writeFileSync(path, '# mine');
  expect([(await install()).code, readFileSync(path, 'utf8')]).toEqual([4, '# mine']);
  expect([(await install('--discard')).code, readFileSync(path, 'utf8')]).toEqual([0, text]);
});

test('a line break cannot get into a unit', async () => {
  const { error } = await new Yard().json(['unit', 'systemd', '--host', 'a\nExecStartPre=b']);
  expect(error).toMatchObject({ code: 'usage', message: expect.stringContaining('control character') });
});
