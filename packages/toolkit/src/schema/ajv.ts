// A module of its own, so that Ajv is loaded at the first validation and not at start-up.
export { Ajv } from 'ajv';
export { Ajv2020 } from 'ajv/dist/2020.js';
