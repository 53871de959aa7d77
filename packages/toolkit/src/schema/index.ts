export { array, boolean, choice, integer, number, object, optional, record, string } from './builders.js';
