import { differingFields, type Extension, type ExtensionContext, type NodeRecord } from '../../extend.js';

/** The fields that decide how much room a node's text needs. */
const TEXT_FIELDS = 'label description shape icon href fontSize fontWeight fontStyle fontFamily labelPosition'.split(
  ' ',
);

/** The fields that make a node large enough for its text. One with no size grows by itself. */
function growthOf({ doc, scene, view }: ExtensionContext, record: NodeRecord): Partial<NodeRecord> | undefined {
  const whole = doc.recordWithDefaults(record.id) as NodeRecord;
  const drawn = scene.nodes.get(record.id);
  const isImage = typeof whole.shape === 'object' && whole.shape.name === 'image';
  if (isImage || whole.collapsed || !(whole.label ?? whole.description) || (drawn && view.hasTypedContent(drawn)))
    return undefined;
  const needed = scene.sizeForText(whole);
  const growth: Partial<NodeRecord> = {};
  for (const [axis, length] of [
    ['x', 'width'],
    ['y', 'height'],
  ] as const) {
    const by = needed[length] - (whole[length] ?? Infinity);
    if (by <= 0) continue;
    growth[length] = needed[length];
    // Its middle stays, and so do straight edges. But the nodes in a node count from its corner, which must stay.
    const holdsNodes = whole.group ?? (drawn && scene.childrenOf(drawn).length > 0);
    if (record[axis] !== undefined && !holdsNodes) growth[axis] = record[axis] - by / 2;
  }
  return growth;
}

/** A node with a fixed size grows to fit the text that a person gives it, in the same edit. */
export const textFit: Extension = {
  name: 'text-fit',
  setup(context) {
    context.use({
      amend({ changes, cause, byPerson, graph }) {
        if (!byPerson) return;
        for (const { kind, id, before, after } of changes) {
          if (kind !== 'node' || !after) continue;
          // A copy keeps the size of its original.
          const hasNewText = before
            ? differingFields(before, after).some((name) => TEXT_FIELDS.includes(name))
            : cause === 'drop';
          const growth = hasNewText && growthOf(context, after);
          if (growth) graph.updateNode(id, growth);
        }
      },
    });
  },
};
