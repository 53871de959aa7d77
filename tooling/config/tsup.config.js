/** How a library is built. Its declarations come from `tsc`, which checks the types in the same pass. */
export default {
  entry: ['src/index.ts'],
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  clean: ['!**/*.d.ts'],
  silent: true,
};
