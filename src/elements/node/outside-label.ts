import type { Side } from '../../core/geometry/sides.js';
import { OUTSIDE } from '../../core/scene/node-style.js';

/** Outweighs the rules of shapes. */
const BODY = ':host(:state(shown)) .body[part]';
// No transform centres these, since the ports in the body would then be placed from it.
const WIDTH = `var(--_outside,${OUTSIDE.width}px)`;
const ABOVE_OR_BELOW = `left:calc(50% - ${WIDTH} / 2);width:${WIDTH};padding:${OUTSIDE.gap}px 0`;
const BESIDE = `top:0;bottom:0;width:${WIDTH};padding:0 ${OUTSIDE.gap}px;align-content:unsafe center`;
const PLACES: Readonly<Record<Side, string>> = {
  top: `bottom:100%;${ABOVE_OR_BELOW}`,
  bottom: `top:100%;${ABOVE_OR_BELOW}`,
  left: `right:100%;${BESIDE}`,
  right: `left:100%;${BESIDE}`,
};

/** The rules that put a node's text outside it. Only the words take the pointer there. */
export function outsideLabelRules(side: Side): string {
  const outside = 'position:absolute;grid-area:auto;display:grid;justify-items:var(--_align);overflow:visible';
  return `${BODY}{${outside};pointer-events:none;${PLACES[side]}}${BODY}>*{pointer-events:auto}`;
}
