import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { orExit, setUp } from './setup.js';
import { ROOT } from './workspace.js';

orExit(setUp);

// npm packs only what is in the package's own folder, where this runs.
copyFileSync(join(ROOT, 'LICENSE'), 'LICENSE');
