import { circular } from '../algorithms/circular.js';
import { force, organic } from '../algorithms/force.js';
import { grid } from '../algorithms/grid.js';
import { radial } from '../algorithms/radial.js';
import { tree } from '../algorithms/tree.js';
import { engineOf } from './engine.js';

export const runJob = engineOf({ circular, force, organic, grid, radial, tree });
