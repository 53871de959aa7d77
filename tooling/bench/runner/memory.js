import { readdirSync, readFileSync } from 'node:fs';
import { ECHO_SERVER } from '../contenders/launch.js';

/** Memory is read from /proc. Without it, each figure here is `undefined`. */
export const CAN_READ_MEMORY = process.platform === 'linux';

const FIELDS = {
  rss: { file: 'status', pattern: /^VmRSS:\s*(\d+)/m },
  peak: { file: 'status', pattern: /^VmHWM:\s*(\d+)/m },
  pss: { file: 'smaps_rollup', pattern: /^Pss:\s*(\d+)/m },
};

/**
 * The sum of one kind of memory over processes, in MB, or `undefined` if none of them is running.
 * @param {keyof typeof FIELDS} kind
 * @param {number[]} pids
 */
export function memoryOf(kind, pids) {
  const { file, pattern } = FIELDS[kind];
  const kibibytes = pids.reduce((sum, pid) => sum + Number(pattern.exec(read(pid, file))?.[1] ?? 0), 0);
  return kibibytes > 0 ? (kibibytes * 1024) / 1e6 : undefined;
}

/**
 * The resident memory of a gateway and of its helper processes, but not of the echo servers behind it.
 * @param {number} pid
 */
export function gatewayMemory(pid) {
  const own = withDescendants([pid]).filter(
    (one) => one === pid || !read(one, 'cmdline').includes(ECHO_SERVER),
  );
  return memoryOf('rss', own);
}

/**
 * @param {number[]} roots
 * @returns {number[]}
 */
export function withDescendants(roots) {
  if (!CAN_READ_MEMORY) return [];
  const processes = readdirSync('/proc')
    .map(Number)
    .filter(Number.isInteger)
    .map((pid) => ({ pid, parent: Number(/^PPid:\s*(\d+)/m.exec(read(pid, 'status'))?.[1]) }));
  const family = new Set(roots);
  for (const member of family) {
    for (const { pid, parent } of processes) if (parent === member) family.add(pid);
  }
  return [...family];
}

/** @type {(pid: number, file: string) => string} */
function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // The process has ended.
    return '';
  }
}
