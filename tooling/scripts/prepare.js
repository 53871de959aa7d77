import { orExit, setUp } from './setup.js';

orExit(setUp);
