import { join } from 'node:path';
import { run, Yard } from '@toolyard/testkit';
import { OUTSIDE_PATH } from './npm.js';

/** A user who runs the `toolyard` that npm has linked into `binFolder`. */
export class InstalledYard extends Yard {
  readonly #command: string;

  constructor(binFolder: string) {
    super();
    this.#command = join(binFolder, 'toolyard');
    this.env.PATH = OUTSIDE_PATH;
  }

  override run(args: string[]) {
    return run(this.#command, args, { cwd: this.project, env: this.env });
  }

  override launch(...args: string[]) {
    return { command: this.#command, args, cwd: this.project, env: this.env };
  }
}
