import { isPlaced, type Diagram, type NodeRecord } from '../../core/model/records.js';
import { guessWidth } from '../../core/scene/typeset.js';
import type { Draft } from './draft.js';

// A title that shows is a line of text above the diagram. It is an annotation, so layouts leave it where it is.

/** What marks the node as the title. */
const TITLE_CLASS = 'diagram-title';
const FONT = { size: 20, weight: 600, lineHeight: 1.4 };
/** The page's font may be wider than the one that is guessed at. */
const SLACK = { share: 1.15, pixels: 24 };
/** In pixels. A longer title wraps. */
const WIDEST = 900;
const GAP = 24;
/** Where layouts put the top left of a diagram. */
const LAYOUT_ORIGIN = 40;

/** Shows a title above the draft's nodes, and names the document by it. Call it once all other nodes are there. */
export function addTitle(draft: Draft, title: string | undefined): NodeRecord | undefined {
  if (!title) return undefined;
  draft.meta.title = title;
  const placed = [...draft.nodes.values()].filter(isPlaced).map(({ id }) => draft.originOf(id));
  const [left, top] = (['x', 'y'] as const).map((axis) =>
    placed.reduce((least, corner) => Math.min(least, corner[axis]), placed[0]?.[axis] ?? LAYOUT_ORIGIN),
  ) as [number, number];
  const widths = title.split('\n').map((line) => guessWidth(line, FONT.size, FONT.weight) * SLACK.share + SLACK.pixels);
  const lineCount = widths.reduce((count, width) => count + Math.ceil(width / WIDEST), 0);
  const height = Math.ceil(lineCount * FONT.size * FONT.lineHeight) + 8;
  return draft.node({
    id: draft.freeId('title'),
    label: title,
    x: left,
    y: top - GAP - height,
    width: Math.ceil(widths.reduce((most, width) => Math.max(most, Math.min(width, WIDEST)))),
    height,
    shape: 'text',
    fontSize: FONT.size,
    fontWeight: FONT.weight,
    textAlign: 'left',
    class: TITLE_CLASS,
    annotation: true,
  });
}

/** For a format that has a title of its own: the one that shows, as it reads now, and the diagram without its node. */
export function takeTitle(diagram: Diagram): [title: string | undefined, rest: Diagram] {
  const node = diagram.nodes.find((each) => each.annotation === true && each.class === TITLE_CLASS && !each.hidden);
  const isJoined = (id: string): boolean => diagram.edges.some(({ source, target }) => source === id || target === id);
  if (!node || isJoined(node.id)) return [undefined, diagram];
  return [node.label, { ...diagram, nodes: diagram.nodes.filter((each) => each !== node) }];
}
