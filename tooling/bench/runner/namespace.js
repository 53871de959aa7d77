import { spawnSync } from 'node:child_process';
import { networkInterfaces } from 'node:os';

// `ip` is in an sbin folder, which many users do not have on their PATH.
const LOOPBACK_UP = ['sh', '-c', 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"', 'sh'];

/** The words that run a command in a new network with nothing but loopback, if this machine can make one. */
export function findNamespace() {
  const ways = [['--net'], ['--user', '--map-root-user', '--net']].slice(process.getuid?.() === 0 ? 0 : 1);
  const args = ways
    .map((flags) => [...flags, ...LOOPBACK_UP])
    .find((words) => spawnSync('unshare', [...words, 'true'], { stdio: 'ignore' }).status === 0);
  return args && ['unshare', ...args];
}

/** Throws if anything but loopback could reach a port of this process. */
export function assertLoopbackOnly() {
  const addresses = Object.values(networkInterfaces()).flat();
  if (addresses.every((address) => address?.internal)) return;
  throw new Error('It listens on every interface, and this network has more than loopback.');
}
