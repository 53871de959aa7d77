// Prints the milliseconds that importing a module takes in a new process.
// Usage: node client-import.js <module>
const start = performance.now();
const library = await import(process.argv[2] ?? '');
const elapsed = performance.now() - start;
if (typeof (library.connect ?? library.Client) !== 'function') throw new Error('That module has no client.');
console.log(elapsed);
