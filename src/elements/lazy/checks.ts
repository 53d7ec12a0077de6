import { Flaws } from '../../scene/flaws.js';
import { windowOf } from '../../view/host.js';
import type { Parts } from '../canvas/parts.js';

/** Finds and reports what is wrong with records that were read all the same. */
export function install({ view }: Parts): void {
  const { scene, host } = view;
  view.flaws = new Flaws(scene, (text) => windowOf(host.element).CSS.supports('color', text), host.report);
  view.flaws.suspect([...scene.nodes.values(), ...scene.edges.values()]);
}
