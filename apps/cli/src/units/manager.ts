/** The daemon as a service manager should run it. */
export interface Launch {
  command: string[];
  env: Record<string, string>;
  userHome: string;
  /** How long a stop may take before the process is killed. */
  stopSeconds: number;
}

/** What differs between service managers. */
export interface Manager {
  /** Where its unit goes, under the user's home folder. */
  file: string;
  render(launch: Launch): string;
  /** What the user runs to start the unit at `path`, now and at each login. */
  commands(path: string): string[];
}
