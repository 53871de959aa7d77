import type { Manager } from './context.js';
import { add, importFile, remove, trust } from './define.js';
import { get, groups, list, resolve } from './inspect.js';
import { down, restart, start, stop, up } from './lifecycle.js';
import { logs } from './logs.js';
import { adopt, kill, ports } from './ports.js';

/** The tools behind `toolyard services …`. */
export const servicesTools = (manager: Manager) =>
  [
    list(manager),
    get(manager),
    add(manager),
    importFile(manager),
    remove(manager),
    trust(manager),
    start(manager),
    stop(manager),
    restart(manager),
    up(manager),
    down(manager),
    logs(manager),
    resolve(manager),
    groups(manager),
    ports(manager),
    adopt(manager),
    kill(manager),
  ] as const;
