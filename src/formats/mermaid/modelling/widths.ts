import type { Direction } from '../../../core/geometry/sides.js';
import { EDGE_ENDS, type NodeRecord } from '../../../core/model/records.js';
import { guessWidth } from '../../../core/scene/typeset.js';
import type { Draft } from '../../common/draft.js';
import { isUpright } from './reading.js';

// Lengths are in pixels.

/** A table grows by itself from `least` to `own`. It is made wider for its text, or for the ends of its relations. */
const WIDTH = { least: 160, own: 520, forText: 1200, forEnds: 480 };
/** The page's font may be wider than the one that is guessed at. */
const TEXT = { size: 13, weight: 400, titleWeight: 700, slack: 1.15, insets: 20, longest: 300 };
/** Along a side: for a marker, and between a label and its line. */
const END = { marker: 24, gap: 12 };

const widthOf = (text = '', weight = TEXT.weight): number =>
  guessWidth(text.slice(0, TEXT.longest), TEXT.size, weight) * TEXT.slack;

function widthOfText({ label, description, rows = [] }: NodeRecord): number {
  const columns: number[] = [];
  for (const { cells } of rows)
    cells.forEach((cell, index) => (columns[index] = Math.max(columns[index] ?? 0, widthOf(cell) + TEXT.insets)));
  const heading = Math.max(widthOf(label, TEXT.titleWeight), widthOf(description)) + TEXT.insets * 2;
  return Math.max(
    heading,
    columns.reduce((sum, width) => sum + width, 0),
  );
}

/** For each node, the room that the relations want which leave it, or else those that arrive. A lone end wants none. */
function widthsOfEnds({ edges }: Draft): Map<string | undefined, number> {
  const widest = new Map<string | undefined, number>();
  for (const { node: end } of EDGE_ENDS) {
    const sums = new Map<string | undefined, number>();
    for (const edge of edges) {
      const [id, label] = [edge[end], edge[`${end}Label`]];
      const marker = edge[end === 'source' ? 'markerStart' : 'markerEnd'] ?? 'none';
      // These share a place with others of their kind.
      if (!label && (marker === 'none' || marker === 'arrow' || marker === 'hollowTriangle')) continue;
      const sum = (sums.get(id) ?? 0) + Math.max(END.marker, label ? (widthOf(label) + END.gap) * 2 : 0);
      if (sums.has(id)) widest.set(id, Math.max(widest.get(id) ?? 0, sum));
      sums.set(id, sum);
    }
  }
  return widest;
}

/** Gives a width to the tables that would cut a row short, which Mermaid never does, or crowd the ends of relations. */
export function widenTables(draft: Draft, direction: Direction): void {
  const ofEnds = isUpright(direction) ? widthsOfEnds(draft) : undefined;
  for (const node of draft.nodes.values()) {
    if (!node.rows) continue;
    const [text, ends] = [widthOfText(node), Math.min(ofEnds?.get(node.id) ?? 0, WIDTH.forEnds)];
    if (text > WIDTH.own) node.width = Math.ceil(Math.min(text, WIDTH.forText));
    else if (ends > Math.max(text, WIDTH.least)) node.width = Math.ceil(ends);
  }
}
