import { once } from 'node:events';
import { CredentialError, codeOf } from '../error.js';
import { MAX_BYTES } from '../files/read-text.js';

// A password manager may leave an agent running that holds the pipes open, so their end is not waited for.
const DRAIN_MS = 200;

/** What a command that ran to its end left behind. */
export interface Output {
  exitCode: number;
  stdout: string;
  stderr: string;
}

/** Runs a program with no shell and no input. A non-zero exit is a result, not an error. */
export async function runCommand(
  program: string,
  args: string[],
  { env, timeoutMs }: { env: NodeJS.ProcessEnv; timeoutMs: number },
): Promise<Output> {
  const child = await start(program, args, env);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Output>((resolve, reject) => {
      const fail = (problem: string, hint: string) =>
        reject(new CredentialError('source_failed', `"${program}" ${problem}`, { hint }));

      const output = { stdout: '', stderr: '' };
      for (const stream of ['stdout', 'stderr'] as const) {
        child[stream].setEncoding('utf8').on('data', (text: string) => {
          output[stream] += text;
          if (output[stream].length > MAX_BYTES) fail('printed too much', 'It must print only the secret.');
        });
      }

      const finish = () =>
        child.exitCode === null
          ? fail(`was ended by ${child.signalCode}`, 'Run it in a terminal to see why.')
          : resolve({ exitCode: child.exitCode, ...output });
      timer = setTimeout(
        () => fail(`gave no answer in ${timeoutMs} ms`, 'It may be waiting for you to sign in or unlock it.'),
        timeoutMs,
      );
      child.on('close', finish).on('exit', () => {
        clearTimeout(timer);
        // After a stall timers run before reads, so the reads get one more turn.
        timer = setTimeout(() => setImmediate(finish), DRAIN_MS).unref();
      });
    });
  } finally {
    clearTimeout(timer);
    child.kill('SIGKILL');
    child.stdout.destroy();
    child.stderr.destroy();
  }
}

async function start(program: string, args: string[], env: NodeJS.ProcessEnv) {
  const { spawn } = await import('node:child_process');
  try {
    // Not detached: the program may need the terminal to ask for a password.
    const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    await once(child, 'spawn');
    // From here on only a refused kill is an error, and there is nothing more to be done about that.
    return child.on('error', () => {});
  } catch (error) {
    // There is no cause, because Node's error may quote the environment.
    throw new CredentialError('source_failed', `"${program}" could not be started (${codeOf(error)})`, {
      hint: 'Install it, or give its full path.',
    });
  }
}
