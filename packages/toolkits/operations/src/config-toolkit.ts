import { defineTool, defineToolkit, schema as s } from '@toolyard/toolkit';

/** The settings in effect, and the files that they come from. */
export interface ShownConfig {
  home: string;
  project: string;
  /** The contents of each file that exists, by path. */
  files: Record<string, unknown>;
}

/** The tool behind `toolyard config`. `read` must have masked the secrets. */
export const configToolkit = (read: () => ShownConfig) =>
  defineToolkit({
    name: 'config',
    description: "See Toolyard's settings.",
    management: true,
    tools: [
      defineTool({
        name: 'show',
        description: 'Show the config files of the home and the project, with their secrets masked.',
        access: 'read',
        input: s.object({}),
        run: read,
      }),
    ],
  });
