import { fetchPnpm, orExit } from './setup.js';
import { runTool } from './workspace.js';

orExit(fetchPnpm);
process.exitCode = runTool('pnpm', process.argv.slice(2)).status ?? 1;
