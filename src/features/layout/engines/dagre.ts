import { dagre } from '../algorithms/dagre.js';
import { engineOf } from './engine.js';

export const runJob = engineOf({ dagre });
