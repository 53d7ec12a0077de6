import { clamp, unionOf, type Box, type DrawnEdge, type DrawnNode, type DrawnScene, type Size } from '../../extend.js';

/** In pixels on the screen. */
const PADDING = { least: 24, most: 64 };
const SMALLEST_TEXT = 11;
const MOST_ZOOM = 1.25;
/** The sizes of text where a record gives none. A description's is a share of its label's. */
const TEXT = { label: 14, edgeLabel: 11.5, description: 0.86 };

export interface Framing {
  box: Box;
  padding: number;
  minZoom: number;
  maxZoom: number;
}

function textSizeOf({ record }: DrawnNode): number {
  return (record.fontSize ?? TEXT.label) * (record.description ? TEXT.description : 1);
}

/** How `fitView` is to frame these nodes in a view of this size. Where they cannot be read whole, it starts at the first. */
export function framingOf(scene: DrawnScene, named: readonly DrawnNode[], size: Size): Framing {
  const nodes = new Set(named);
  for (const node of nodes) for (const child of scene.childrenOf(node)) if (!child.hidden) nodes.add(child);
  const isBetween = ({ source, target }: DrawnEdge): boolean => nodes.has(source!) && nodes.has(target!);
  const edges = [...nodes].flatMap((node) => scene.edgesOf(node).filter(isBetween));
  const all = unionOf([...named, ...edges].map(({ bounds }) => bounds))!;

  const sizes = [...nodes].filter(({ record }) => record.label !== '').map(textSizeOf);
  if (edges.some(({ record }) => record.label)) sizes.push(TEXT.edgeLabel);
  const smallest = sizes.reduce((least, each) => Math.min(least, each), TEXT.label);
  // One tiny label must not blow up all the rest.
  const minZoom = Math.min(SMALLEST_TEXT / smallest, 2 * MOST_ZOOM);

  const first = named[0]!.bounds;
  const along = (axis: 'x' | 'y', length: 'width' | 'height'): [number, number] => {
    // The padding is given up before any of the nodes is.
    if (all[length] * minZoom <= size[length]) return [all[axis], all[length]];
    const shown = Math.max(size[length] - 2 * PADDING.least, 1) / minZoom;
    const start = first[axis] + Math.min(first[length] - shown, 0) / 2;
    return [clamp(start, all[axis], all[axis] + all[length] - shown), shown];
  };
  const [[x, width], [y, height]] = [along('x', 'width'), along('y', 'height')];
  // Where there is room, the nodes keep clear of the widgets along the canvas's sides.
  const padding = clamp(Math.min(size.width, size.height) / 7, PADDING.least, PADDING.most);
  return { box: { x, y, width, height }, padding, minZoom, maxZoom: Math.max(MOST_ZOOM, minZoom) };
}
