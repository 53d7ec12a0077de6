import { strategyName, type NodeRecord } from '../../core/model/records.js';
import { isSized } from '../../core/scene/estimate.js';
import { dashesOf } from '../../core/scene/routes.js';
import { CORNER_INSET, OUTSIDE, TIGHT } from '../../core/scene/typeset.js';

// Only numbers and the model's own choices go into these rules, never text from the document.

/** Outweighs the rules of shapes and groups. */
const BODY = ':host(:state(shown)) .body[part]';
// No transform centres these, since the ports in the body would then be placed from it.
const ABOVE_OR_BELOW = `left:calc(50% - ${OUTSIDE.width / 2}px);padding:${OUTSIDE.gap}px 0;justify-items:center;text-align:center`;
const BESIDE = `top:0;bottom:0;padding:0 ${OUTSIDE.gap}px;align-content:center`;
const PLACES = {
  top: `bottom:100%;${ABOVE_OR_BELOW}`,
  bottom: `top:100%;${ABOVE_OR_BELOW}`,
  left: `right:100%;${BESIDE};justify-items:end`,
  right: `left:100%;${BESIDE};justify-items:start`,
};
const BARE =
  'svg{filter:none}path{fill:transparent}:host(:not(:hover,:state(selected),:state(target))) path{stroke:none}';

function borderRules({ stroke }: NodeRecord): string {
  const box = `:host(:state(shown):not(:state(shaped))){box-shadow:none!important;outline:var(--_ring) ${stroke} var(--_border)}`;
  return `${box}[part=outline]{stroke-linecap:round;stroke-dasharray:${dashesOf({ stroke }).join(' ')}}`;
}

function sizeRules(record: NodeRecord): string {
  const text = `${BODY}{font-size:${record.fontSize}px;line-height:${TIGHT.line}}.label{font-weight:${TIGHT.weight}}`;
  return isSized(record) ? `${text}${BODY}{padding:0 ${TIGHT.padding}px;overflow:visible;align-content:center}` : text;
}

function placeRules(position: NonNullable<NodeRecord['labelPosition']>): string {
  if (position === 'corner')
    return `${BODY}{padding:${CORNER_INSET.y}px ${CORNER_INSET.x}px;align-content:start}${BODY},${BODY} .label{text-align:start}`;
  const outside = `position:absolute;grid-area:auto;display:grid;width:${OUTSIDE.width}px;overflow:visible;pointer-events:none`;
  return `${BODY}{${outside};${PLACES[position]}}${BODY}>*{overflow:visible;pointer-events:auto}`;
}

/** The rules for a node's `stroke`, `fontSize` and `labelPosition`, and for the `text` shape. */
export function lookRulesFor(record: NodeRecord): string {
  return [
    strategyName(record.shape) === 'text' && BARE,
    record.stroke && borderRules(record),
    record.fontSize && sizeRules(record),
    record.labelPosition && placeRules(record.labelPosition),
  ]
    .filter(Boolean)
    .join('');
}
