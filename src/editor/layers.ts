import { getField, type Change } from '../extend.js';
import type { FlowCanvas } from '../index.js';
import { attempt } from '../widgets/base/adding.js';
import { contextOf } from '../widgets/base/canvas-state.js';
import type { Item } from '../widgets/base/items.js';
import { remembered } from '../widgets/base/remembered.js';

const ICON = 'M12 4l8 4.5-8 4.5-8-4.5ZM4 12.5l8 4.5 8-4.5M4 16.5l8 4.5 8-4.5';
/** An app may have its own use for the field, with a value for each record. */
const MOST_LISTED = 50;

function layerOf(record: object | undefined): string | undefined {
  const layer = record && getField(record, 'layer');
  return typeof layer === 'string' && layer ? layer : undefined;
}

/** The ids of the nodes and edges on each layer, of all pages. */
const membersOf = remembered(
  ({ graph }) => {
    const members = new Map<string, string[]>();
    for (const record of [...graph.nodes, ...graph.edges]) {
      const layer = layerOf(record);
      if (layer && !members.get(layer)?.push(record.id)) members.set(layer, [record.id]);
    }
    return members;
  },
  ({ before, after }: Change) => layerOf(before) !== layerOf(after),
);

/** There is none for an item of another page. */
function recordOnShow(canvas: FlowCanvas, id: string): { hidden?: boolean } | undefined {
  const { nodes, edges } = contextOf(canvas).scene;
  return (nodes.get(id) ?? edges.get(id))?.record;
}

const isShown = (canvas: FlowCanvas, ids: readonly string[]): boolean =>
  ids.some((id) => {
    const record = recordOnShow(canvas, id);
    return !!record && !record.hidden;
  });

const idsOnLayer = (canvas: FlowCanvas, name: unknown): string[] =>
  membersOf(canvas)
    .get(String(name))
    ?.filter((id) => recordOnShow(canvas, id)) ?? [];

/** Hides all that is on a layer of this page, or shows it if all is hidden. */
export function toggleLayer(canvas: FlowCanvas, name: unknown): void {
  const ids = idsOnLayer(canvas, name);
  const hidden = isShown(canvas, ids) || undefined;
  attempt(canvas, hidden ? 'hide' : 'show', () => canvas.graph.update(ids, { hidden }));
}

/** There is none for a page with no layers. */
export function layerPicker(canvas: FlowCanvas): Item | false {
  const members = membersOf(canvas);
  if (members.size > MOST_LISTED) return false;
  const items = [...members]
    .filter(([, ids]) => ids.some((id) => recordOnShow(canvas, id)))
    .map(([name, ids]) => ({ command: 'layers', argument: name, label: name, checked: isShown(canvas, ids) }));
  return items.length > 0 && { command: 'layers', icon: ICON, items };
}
