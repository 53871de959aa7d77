import { join } from 'node:path';
import { officialServer, run, writeFiles, Yard } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { installAgent } from '../harness/agent.js';

const OFFLINE = {
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
  privacy: { usageStatisticsEnabled: false },
  telemetry: { enabled: false },
};

test('Gemini CLI connects to the gateway, and tells it from one that does not start', async () => {
  const gemini = await installAgent('gemini', '@google/gemini-cli', '0.61.0');
  const yard = new Yard({ everything: officialServer('everything') });
  const { command, args } = yard.launch('mcp', 'serve');
  const mcpServers = { toolyard: { command, args }, broken: { command, args: [...args, '--no-such-flag'] } };
  writeFiles(join(yard.userHome, '.gemini'), {
    'settings.json': { ...OFFLINE, mcpServers },
    // It starts no stdio server in a folder that it does not trust.
    'trustedFolders.json': { [yard.project]: 'TRUST_FOLDER' },
  });
  const env = {
    ...yard.env,
    NO_COLOR: '1',
    // The machine's own settings would win over the scratch ones.
    GEMINI_CLI_SYSTEM_SETTINGS_PATH: join(yard.userHome, 'system.json'),
    GEMINI_CLI_SYSTEM_DEFAULTS_PATH: join(yard.userHome, 'system-defaults.json'),
  };

  const { code, stdout, stderr } = await run(gemini, ['mcp', 'list'], { cwd: yard.project, env });
  expect(stdout + stderr).toMatch(/toolyard: .* - Connected$/m);
  expect(stdout + stderr).toMatch(/broken: .* - Disconnected$/m);
  expect(code).toBe(0);
});
