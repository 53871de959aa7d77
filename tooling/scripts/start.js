import { orExit, setUp } from './setup.js';

orExit(setUp);

// npm runs scripts in the root, but the project is the folder where the command was typed.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push('serve');
await import(new URL('../../apps/cli/bin/toolyard.js', import.meta.url).href);
