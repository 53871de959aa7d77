import manifest from '../../package.json' with { type: 'json' };

/** The version of Toolyard. All its packages share one. */
export const VERSION: string = manifest.version;
