// Runs one measure and prints its samples. It is a process of its own so that it can have its own network.
// Usage: node worker.js <measure> <setting as JSON>
import { constants } from 'node:os';
import { MEASURES } from '../measures/index.js';
import { runRounds } from './rounds.js';

// An exit, unlike a signal's default, lets each trial end its processes.
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

const [name, setting = ''] = process.argv.slice(2);
try {
  const measure = MEASURES.find((one) => one.name === name);
  if (!measure) throw new Error(`There is no measure "${name}".`);
  const series = await runRounds(measure, JSON.parse(setting));
  process.stdout.write(JSON.stringify(series), () => process.exit());
} catch (error) {
  console.error(Object(error).message);
  process.exit(1);
}
