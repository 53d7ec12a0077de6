import {
  differingFields,
  rowsOf,
  strategyName,
  type Extension,
  type ExtensionContext,
  type NodeRecord,
} from '../../extend.js';

/** The fields that decide how much room a node's text needs. */
const TEXT_FIELDS = new Set(
  'label description shape icon href fontSize fontWeight fontStyle fontFamily labelPosition borderWidth'.split(' '),
);
/** Left to itself, a shape stretches into a long thin strip before its text wraps. Past this many pixels it gets a width. */
const WIDEST_SHAPE = 200;
/** These look well at any width, or see to their own. */
const STRETCHABLE = ['rectangle', 'circle', 'text', 'ink'];

/** A width for a shape that has none, and whose text has outgrown it. */
function wrappingOf({ scene }: ExtensionContext, record: NodeRecord): number | undefined {
  const drawn = scene.nodes.get(record.id);
  if (!drawn || record.width !== undefined || record.group) return undefined;
  const width = Math.max(WIDEST_SHAPE, Math.round(drawn.width));
  const isTooWide =
    !STRETCHABLE.includes(strategyName(record.shape) ?? 'rectangle') && scene.sizeForText(record).width > width;
  return isTooWide ? width : undefined;
}

/** The fields that make a node large enough for its text. */
function growthOf(context: ExtensionContext, record: NodeRecord): Partial<NodeRecord> | undefined {
  const { doc, scene, view } = context;
  const whole = doc.recordWithDefaults(record.id) as NodeRecord;
  const drawn = scene.nodes.get(record.id);
  const hasText = !!(whole.label ?? whole.description) && !(drawn && view.hasTypedContent(drawn));
  // A table's size follows from its record.
  if (!hasText || whole.collapsed || rowsOf(whole) || strategyName(whole.shape) === 'image') return undefined;
  const wrapping = wrappingOf(context, whole);
  const needed = scene.sizeForText({ ...whole, width: whole.width ?? wrapping });
  const before = wrapping ? { ...whole, width: drawn!.width } : whole;
  const holdsNodes = whole.group ?? (drawn && scene.childrenOf(drawn).length > 0);
  const growth: Partial<NodeRecord> = wrapping ? { width: wrapping } : {};
  for (const [axis, length] of [
    ['x', 'width'],
    ['y', 'height'],
  ] as const) {
    const by = needed[length] - (before[length] ?? Infinity);
    if (by <= 0) continue;
    growth[length] = needed[length];
    // Its middle stays, and so do straight edges. But the nodes in a node count from its corner, which must stay.
    if (record[axis] !== undefined && !holdsNodes) growth[axis] = record[axis] - Math.round(by) / 2;
  }
  return growth;
}

/** A node grows to fit the text that a person gives it, in the same edit. */
export const textFit: Extension = {
  name: 'text-fit',
  setup(context) {
    context.use({
      amend({ changes, cause, byPerson, graph }) {
        if (!byPerson) return;
        for (const { kind, id, before, after } of changes) {
          if (kind !== 'node' || !after || !graph.getNode(id)) continue;
          // A copy keeps the size of its original.
          const hasNewText = before
            ? differingFields(before, after).some((name) => TEXT_FIELDS.has(name))
            : cause === 'drop';
          const growth = hasNewText && growthOf(context, after);
          if (growth) graph.updateNode(id, growth);
        }
      },
    });
  },
};
