import type { Parts } from '../canvas/parts.js';
import { Shaper } from '../../scene/shaper.js';
import { dressNode } from '../node/dress.js';

/** The shapes other than the rectangle and the decision. */
export function install({ view }: Parts): void {
  view.scene.shaper = new Shaper();
  view.look.dressNode = dressNode;
}
