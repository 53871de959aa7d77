import type { CallOptions } from '@toolyard/sdk';
import { openInBrowser } from '../terminal/browser.js';
import { prompt } from '../terminal/prompt.js';
import { plain } from '../terminal/style.js';
import { callTool } from './call.js';
import type { Command } from './command.js';

/** `mcp auth` is a tool; this adds what a terminal does with its address and its question. */
export const auth: Command = (cli, words) => {
  const finished = new AbortController();
  const options: CallOptions = {
    onProgress({ message }) {
      cli.spinner.stop();
      console.error(plain(message));
    },
    async onElicitation({ mode, url = '', message }, { signal }) {
      if (mode === 'url') {
        openInBrowser(url);
        return { action: 'accept' };
      }
      const address = await prompt(`${message}\n> `, { signal: AbortSignal.any([signal, finished.signal]) });
      return address ? { action: 'accept', content: { address: address.trim() } } : { action: 'cancel' };
    },
  };
  return callTool(cli, 'integration__mcp__auth', words, {
    command: 'mcp auth',
    readsStdin: false,
    options,
  }).finally(() => finished.abort());
};
