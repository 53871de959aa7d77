import { appendFileSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, isRunning, readPids, scratchFolder } from '@toolyard/testkit';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { adoptProcess, DurableLog, measureTrees, startDurable } from '../index.js';
import { parsePs, runPs } from '../process/snapshot.js';

const texts = (log, query) => log.read(query).map(({ text }) => text);

async function start(script, options = {}) {
  const cwd = scratchFolder();
  const child = await startDurable({ script, cwd, env: process.env, ...options });
  onTestFinished(() => child.stop(0));
  return { child, pids: () => readPids(join(cwd, 'pids')) };
}

function following(options = {}) {
  const log = new DurableLog({ path: join(scratchFolder(), 'log'), ...options });
  onTestFinished(() => log.close({ hasEnded: true }));
  log.follow();
  return log;
}

describe('a durable process', () => {
  test('is stopped with a child that ignores SIGTERM and one that has left its group', async () => {
    const sleeper = (prefix) => `${prefix} sh -c 'trap "" TERM; echo $$ >> pids; exec sleep 600' &`;
    const { child, pids } = await start(`${sleeper('')} ${sleeper('setsid')} wait`);
    await eventually(() => expect(pids()).toHaveLength(2));
    // The shell, its two children, and the cat that reads their output.
    expect(measureTrees([child.identity.pid])).toMatchObject([{ processes: 4 }]);

    expect(await child.stop(20)).toEqual({ code: null, signal: 'SIGTERM' });
    expect(pids().filter(isRunning)).toEqual([]);
  });

  test('is adopted by its id and start time, and a reused id is not', async () => {
    const { child } = await start('sleep 600');
    expect(adoptProcess({ ...child.identity, startTime: '1' })).toBeUndefined();
    expect(adoptProcess({ ...child.identity, scope: 'an earlier boot' })).toBeUndefined();
    expect(isRunning(child.identity.pid)).toBe(true);

    const adopted = adoptProcess(JSON.parse(JSON.stringify(child.identity)));
    process.kill(-child.identity.pid);
    expect(await adopted.exited).toEqual({ code: null, signal: null });
  });

  test('runs even if its output cannot be written, and names a missing folder', async () => {
    const { child } = await start('echo lost; exit 4', { output: '/dev/null/log' });
    expect((await child.exited).code).toBe(4);
    await expect(start('true', { cwd: '/no/such/folder' })).rejects.toMatchObject({ code: 'cwd_not_found' });
  });
});

describe('a durable log', () => {
  test('holds each line once, wherever its owners die', () => {
    const steps = fc.array(fc.tuple(fc.nat(12), fc.constantFrom('read', 'die', 'nothing')), {
      maxLength: 25,
    });
    const lines = Array.from({ length: 20 }, (_, at) => `line ${at} 🌍${at % 7 ? '' : ' hush'}`);
    fc.assert(
      fc.property(steps, (plan) => {
        const options = { path: join(scratchFolder(), 'log'), redact: (text) => text.replace('hush', '*') };
        let [log, rest] = [new DurableLog(options), Buffer.from(lines.join('\n'))];
        log.follow();
        for (const [bytes, step] of plan) {
          if (step === 'die') log.close({ hasEnded: false });
          appendFileSync(log.output, rest.subarray(0, bytes));
          rest = rest.subarray(bytes);
          if (step === 'read') log.read();
          if (step === 'die') log = new DurableLog(options);
          log.follow();
        }
        appendFileSync(log.output, rest);
        log.close({ hasEnded: true });
        expect(texts(log)).toEqual(lines.map(options.redact));
        expect(existsSync(log.output)).toBe(false);
      }),
      { numRuns: 40 },
    );
  });

  test('passes on lines as they come, a prompt too, and keeps no secret in its spool', async () => {
    const seen = [];
    const log = following({
      redact: (text) => text.replace('hush', '*'),
      onLines: (lines) => seen.push(...lines),
    });
    await start('echo hush >&2; printf "ready> "; sleep 600', { output: log.output });
    await eventually(() => expect(seen.map(({ text }) => text)).toEqual(['*', 'ready> ']));
    expect(readFileSync(log.output, 'utf8')).toBe('');
  });

  test('loses nothing to a redirect to /dev/stderr, or to a stop; stdin stays open', async () => {
    const log = following();
    const script =
      'trap "echo bye; exit" TERM; echo one; echo two > /dev/stderr; echo three; read line; echo ended';
    const { child } = await start(script, { output: log.output });
    await eventually(() => expect(texts(log)).toContain('three'));
    await child.stop();
    expect(texts(log)).toEqual(['one', 'two', 'three', 'bye']);
  });

  test('keeps the end of a backlog that is larger than itself', () => {
    const log = following();
    appendFileSync(
      log.output,
      Array.from({ length: 200_000 }, (_, at) => `${at} ${'x'.repeat(99)}\n`).join(''),
    );
    const numbers = texts(log, { limit: 15_000 }).map((text) => Number.parseInt(text, 10));
    expect(numbers).toEqual(Array.from({ length: 15_000 }, (_, at) => 185_000 + at));
  });

  test('is read from the end, or after a line, across its generations', () => {
    const log = following({ maxBytes: 300_000 });
    for (let batch = 0; batch < 5; batch++) {
      log.add('test', Array.from({ length: 1000 }, (_, at) => batch * 1000 + at).join('\n'));
    }
    expect(texts(log, { limit: 2 })).toEqual(['4998', '4999']);
    expect(texts(log, { after: log.read({ limit: 4000 })[0].seq, limit: 2 })).toEqual(['1001', '1002']);
  });

  test('stays within its cap under a process that prints without end', async () => {
    const path = join(scratchFolder(), 'log');
    const log = following({ path, maxBytes: 1_000_000 });
    const { child } = await start(`yes ${'x'.repeat(100)}`, { output: log.output });
    await eventually(() => expect(texts(log).join()).toContain('came too fast'));
    await child.stop();
    log.close({ hasEnded: true });
    expect(statSync(path).size).toBeLessThanOrEqual(1_000_000);
  });
});

test.runIf(existsSync('/bin/ps'))('ps gives the same family as /proc, for systems that have none', () => {
  expect(parsePs(runPs()).find(({ pid }) => pid === process.pid)).toMatchObject({ parent: process.ppid });
  expect(parsePs(' 7 1 7 2 1-02:03:04\n 8 7 7 1 0:01.50').map(({ cpuMs }) => cpuMs)).toEqual([
    93_784_000, 1500,
  ]);
});
