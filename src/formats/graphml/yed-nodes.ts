import type { Box, Point } from '../../core/geometry/box.js';
import type { NodeRecord } from '../../core/model/records.js';
import { midway } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { lookOf } from '../common/look.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, nameOf, numberIn } from './document.js';
import { partsOf } from './keys.js';
import { alignmentOf, boxIn, fontOf, labelsOf, placeOf, strokeIn, type Label } from './yed-labels.js';
import { laneIdOf, YedPool } from './yed-lanes.js';
import type { YedShapes } from './yed-shapes.js';
import { tableIn } from './yed-tables.js';

/** How yEd draws a node, which it calls a realizer. A group has one for when it is open, and one for when it is closed. */
export interface Realizers {
  shown: XmlElement;
  open: XmlElement;
}

const isClosed = (realizer: XmlElement): boolean => childAt(realizer, 'State')?.attributes.closed === 'true';
export const geometryOf = (realizer: XmlElement): Box | undefined => boxIn(childAt(realizer, 'Geometry'));

export function realizersOf(node: XmlElement): Realizers | undefined {
  const part = partsOf(node).find((each) => nameOf(each).endsWith('Node'));
  const list = childAt(part, 'Realizers');
  const all = list?.children ?? (part ? [part] : []);
  const shown = all[numberIn(list, 'active') ?? 0] ?? all[0];
  return shown && { shown, open: isClosed(shown) ? (all.find((each) => !isClosed(each)) ?? shown) : shown };
}

function paintOf(realizer: XmlElement, heading?: Label): Partial<NodeRecord> {
  const [fill, border] = [childAt(realizer, 'Fill')?.attributes, childAt(realizer, 'BorderStyle')];
  const isClear = fill?.transparent === 'true' || fill?.hasColor === 'false';
  return lookOf({
    // A table's second colour is that of its selection.
    fill: isClear ? 'none' : midway(fill?.color, childAt(realizer, 'Table') ? undefined : fill?.color2),
    headerFill: heading?.element.attributes.backgroundColor,
    border: border?.attributes.hasColor === 'false' ? 'none' : border?.attributes.color,
    borderWidth: numberIn(border, 'width'),
    stroke: strokeIn(border),
  });
}

/** Programs that write for yEd often give a size and no place, or one place for all. */
function placeIn(realizer: XmlElement): Partial<Box> {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
    numberIn(childAt(realizer, 'Geometry'), name),
  );
  return { x, y, width: width && Math.abs(width), height: height && Math.abs(height) };
}

/** A node of ours has one label, so each further one is text that lies where it did. */
function addFurtherLabels(node: NodeRecord, labels: readonly Label[], draft: Draft): void {
  for (const label of labels) {
    const { box, text } = label;
    if (!box || node.x === undefined || node.y === undefined) {
      node.description = node.description ? `${node.description}\n${text}` : text;
      continue;
    }
    const place = {
      ...box,
      x: node.x + box.x,
      y: node.y + box.y,
      parent: node.group && !node.stack ? node.id : node.parent,
    };
    const look = { ...fontOf(label), textAlign: alignmentOf(label), textPadding: 0 };
    draft.node({ id: draft.freeId(`${node.id}::label`), ...place, ...look, shape: 'text', annotation: true, z: 1 });
  }
}

/** Adds a node as yEd draws it, at its place in the diagram plus `shift`. It gives its lanes, if it is a table of them. */
export function addYedNode(
  given: NodeRecord,
  { shown, open }: Realizers,
  shift: Point,
  shapes: YedShapes,
  draft: Draft,
): [NodeRecord, YedPool?] {
  const all = labelsOf(shown, 'NodeLabel');
  const labels = all.filter((label) => !laneIdOf(label));
  const [title] = labels;
  const [place, { width, height }] = [placeIn(shown), placeIn(open)];
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    place[axis] === undefined ? undefined : place[axis] + shift[axis],
  );
  const [table, used = labels.slice(0, 1)] = tableIn(shown, labels) ?? [];
  const isPool = !!childAt(shown, 'Table');
  const isGroup = given.group === true || nameOf(shown).includes('Group');
  // The title of a group is usually a band across its top.
  const hasBand = isGroup && !isPool && title?.box?.y === 0 && title.element.attributes.autoSizePolicy === 'node_width';
  const text = title &&
    !table && {
      ...fontOf(title),
      ...(!isPool && placeOf(title, { width: place.width ?? 0, height: place.height ?? 0 })),
    };
  const node = draft.node({
    ...given,
    x,
    y,
    width,
    height,
    ...paintOf(shown, hasBand ? title : undefined),
    ...text,
    ...(hasBand && { headerSize: Math.round(title.box!.height), verticalAlign: undefined, textPadding: [0, 4, 0, 4] }),
    ...shapes.shapeOf(given.id, shown, draft),
    ...table,
    ...(isGroup && { group: true, collapsed: isClosed(shown) }),
  });
  const pool = isPool ? new YedPool(node, shown, all, draft) : undefined;
  addFurtherLabels(
    node,
    labels.filter((label) => !used.includes(label)),
    draft,
  );
  return [node, pool];
}
