import { readJsonFile } from '@toolyard/agent-config';
import { masked } from '@toolyard/credentials';
import { errorInfo, isObject } from '@toolyard/toolkit';
import type { Project } from './project.js';
import type { Runtime } from './runtime.js';

/** The config files that a project is subject to, with their secrets masked. */
export function shownConfig({ home, redactor }: Runtime, project: Project) {
  const read = (path: string): [string, object][] => {
    try {
      const file = readJsonFile(path);
      if (!file) return [];
      const { secrets, ...rest } = file.value;
      // Under `secrets` are the names of their sources, which masking would take for values.
      const sources = isObject(secrets) && {
        secrets: { ...secrets, ...masked({ commands: secrets.commands }) },
      };
      return [[path, { ...masked(rest), ...sources }]];
    } catch (error) {
      return [[path, { error: errorInfo(error) }]];
    }
  };
  return {
    home,
    project: project.root,
    files: redactor.redactDeep(Object.fromEntries(project.files.flatMap(read))),
  };
}
