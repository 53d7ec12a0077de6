import { flow } from '../flow/flow.js';
import { engineOf } from './engine.js';

export const runJob = engineOf({ flow });
