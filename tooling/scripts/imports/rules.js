/** From the top down. A package is in the first layer that matches its folder. */
const LAYERS = [/^tooling\//, /^apps\//, /^packages\/runtime$/, /^packages\/toolkits\//, /^packages\//];

const STANDALONE = /^packages\/(jsonrpc|supervisor|credentials|toolkit)$/;

/**
 * Why the package in one folder may not use the package in another, if it may not.
 * @param {string} from
 * @param {string} to
 * @param {string} [specifier] What a source file imports. A declared dependency has none.
 * @returns {string | undefined}
 */
export function directionFault(from, to, specifier) {
  if (STANDALONE.test(from)) return 'this library uses no other workspace package';
  if (from === 'apps/dashboard') {
    const isClient = specifier ? specifier === '@toolyard/sdk/client' : to === 'apps/sdk';
    return isClient ? undefined : 'the dashboard uses only @toolyard/sdk/client';
  }
  if (layerOf(to) < layerOf(from)) return 'imports point one way: apps → runtime → toolkits → libraries';
  if (to.startsWith('apps/')) {
    const isAllowed = from === 'apps/cli' && ['apps/server', 'apps/sdk'].includes(to);
    return isAllowed ? undefined : 'among the apps, only the CLI may use the server and the SDK';
  }
  const areToolkits = [from, to].every((folder) => folder.startsWith('packages/toolkits/'));
  return areToolkits ? 'toolkits do not use each other; the runtime hands each what it needs' : undefined;
}

/** @param {string} folder */
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.test(folder));
