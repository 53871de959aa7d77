import { defineTool, defineToolkit, schema as s } from '@toolyard/toolkit';
import type { Monitor } from './monitor.js';

/** The tools behind `toolyard stats`. */
export const statsToolkit = (monitor: Monitor) =>
  defineToolkit({
    name: 'stats',
    description: 'See the processor and memory use of Toolyard, its servers and its services.',
    management: true,
    tools: [
      defineTool({
        name: 'current',
        description: 'Measure each process tree now.',
        access: 'read',
        input: s.object({}),
        run: () => monitor.measure(),
      }),
      defineTool({
        name: 'history',
        description:
          'Give the last 150 samples. They are taken only while events are followed or a memory limit is set.',
        access: 'read',
        input: s.object({}),
        run: () => ({ samples: [...monitor.history] }),
      }),
    ],
  });
