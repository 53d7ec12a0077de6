import { inflate } from '../../geometry/box.js';
import { boundsOfAll } from '../../scene/bounds.js';
import type { SceneItem } from '../../scene/items.js';
import type { View } from '../view.js';
import type { ItemPainter } from './item-painter.js';
import { createBitmap } from './tiles.js';

/** Past this many nodes and edges, no text could be read on one sheet, and a bitmap is printed in place of elements. */
const MOST_ELEMENTS = 3000;
/** The bitmap's longer side: about that of A4 at 300 dots an inch. */
const PIXELS = 3500;
const MARGIN = 24;

type BrushMaker = (context: CanvasRenderingContext2D, zoom: number) => ItemPainter;

function paintAll({ scene, layers }: View, items: SceneItem[], brushFor: BrushMaker): HTMLCanvasElement {
  const { x, y, width, height } = inflate(boundsOfAll(scene)!, MARGIN);
  const zoom = PIXELS / Math.max(width, height);
  const bitmap = createBitmap(layers.world.ownerDocument, Math.ceil(width * zoom), Math.ceil(height * zoom));
  Object.assign(bitmap.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
  const context = bitmap.getContext('2d')!;
  context.setTransform(zoom, 0, 0, zoom, -x * zoom, -y * zoom);
  const itemPainter = brushFor(context, zoom);
  for (const item of items.sort(scene.byStacking)) itemPainter.paint(item);
  return layers.world.appendChild(bitmap);
}

/** Shows all of a culled diagram for printing, until the returned function is called. */
export function showAllInPrint(view: View, brushFor: BrushMaker): (() => void) | undefined {
  const { scene, virtualizer, layers } = view;
  if (scene.isSmall) return undefined;
  const items = [...scene.nodes.values(), ...scene.edges.values()].filter(({ hidden }) => !hidden);
  const slot = layers.world.querySelector('slot')!;
  const bitmap = items.length > MOST_ELEMENTS ? paintAll(view, items, brushFor) : undefined;
  const show = (extras: SceneItem[]): void => {
    virtualizer.extras = extras;
    virtualizer.isVisibleStale = true;
    view.flush();
  };
  if (bitmap) slot.style.visibility = 'hidden';
  else show(items);
  return () => {
    bitmap?.remove();
    slot.style.visibility = '';
    show([]);
  };
}
