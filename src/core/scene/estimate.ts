import { clamp, type Point, type Size } from '../geometry/box.js';
import type { NodeRecord } from '../model/records.js';
import type { SceneItem, SceneNode } from './items.js';

const CHARACTER_WIDTH = 7.2;
const PADDING = 32;

export function isSized({ width, height }: Partial<Size>): boolean {
  return width !== undefined && height !== undefined;
}

function sizeOfDefaultCard({ label = '', description = '', shape }: NodeRecord): Size {
  const text = Math.max(label.length, description.length * 0.85) * CHARACTER_WIDTH;
  if (shape === 'decision') return { width: clamp(Math.round(text * 2), 128, 320), height: 84 };
  return { width: clamp(Math.round(text) + PADDING, 120, 280), height: description ? 62 : 44 };
}

/** Guesses the size of nodes that have not been measured: from the first of their type that was, or from their text. */
export class Estimates {
  /** One node of each type whose size is still unknown. Measuring it makes the guess good for them all. */
  readonly samples = new Map<string, SceneNode>();
  /** Further items to measure, though they are out of view. */
  wanted: readonly SceneItem[] = [];
  private readonly byType = new Map<string, Size>();

  for(node: SceneNode): Size {
    const { type } = node.record;
    const known = type === undefined ? undefined : this.byType.get(type);
    if (type !== undefined && !known && this.samples.get(type)?.removed !== false) this.samples.set(type, node);
    const rows = node.portRows;
    if (rows) return { width: Math.max(rows.width, known?.width ?? 0), height: rows.height + (known?.height ?? 0) };
    return known ?? sizeOfDefaultCard(node.record);
  }

  /** Returns whether the guess for the node's type has changed. */
  learn({ record, knownSize, portRows: rows }: SceneNode, size: Size): boolean {
    if (record.type === undefined || isSized(knownSize) || !this.samples.delete(record.type)) return false;
    // Nodes of one type may differ in their rows of ports, so only what the content adds to those is kept.
    const added = rows && { width: size.width > rows.width ? size.width : 0, height: size.height - rows.height };
    this.byType.set(record.type, added ?? size);
    return true;
  }

  forget(): void {
    this.byType.clear();
  }
}

const COLUMNS = 6;

/** The place of the `index`-th node that has no position: a grid, so that they do not lie on each other. */
export function placeInGrid(index: number): Point {
  return { x: 40 + (index % COLUMNS) * 240, y: 40 + Math.floor(index / COLUMNS) * 120 };
}
