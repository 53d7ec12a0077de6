import { layered } from '../algorithms/layered.js';
import { stress } from '../algorithms/stress.js';
import { engineOf } from './engine.js';

export const runJob = engineOf({ layered, stress });
