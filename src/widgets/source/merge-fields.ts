import { applyChanges, sameJson, strategyName, type EdgeRecord, type NodeRecord } from '../../extend.js';

/** These are worked out apart from the other fields. */
const STRUCTURE = { parent: undefined, source: undefined, target: undefined, x: undefined, y: undefined };

const shapeOf = ({ shape }: NodeRecord): string => strategyName(shape) ?? 'rectangle';

/** A label in the text may have more in it than the record's: its description, its rows, or the labels of ports. */
function wordsFor(record: NodeRecord, was: string | undefined, typed: string | undefined): Partial<NodeRecord> {
  const { label = '', description } = record;
  if (was === undefined || typed === undefined || was === label || !label || !was.startsWith(label)) return {};
  const rest = was.slice(label.length);
  if (typed.endsWith(rest)) return { label: typed.slice(0, -rest.length) };
  if (rest !== `\n${description}`) return {};
  const [lines, count] = [typed.split('\n'), label.split('\n').length];
  return { label: lines.slice(0, count).join('\n'), description: lines.slice(count).join('\n') || undefined };
}

/** A record with those fields changed in which the new text differs from the old. */
export function mergeFields<R extends NodeRecord | EdgeRecord>(record: R, was: R, typed: R): R {
  const { id } = record;
  const [before, after] = [was, typed].map((said): NodeRecord => ({ ...(said as NodeRecord), ...STRUCTURE, id }));
  const node = record as NodeRecord;
  // All boxes get square corners once one is typed as rounded, and that includes what only stands in as a box.
  if (shapeOf(before!) === shapeOf(after!) && !sameJson(node.shape, before!.shape)) after!.shape = before!.shape;
  // An id is a label only for want of one.
  if (node.label === undefined && was.label === was.id && typed.label === typed.id) after!.label = before!.label;
  const [merged] = applyChanges({ version: 1, nodes: [node], edges: [] }, [{ kind: 'node', id, before, after }]).nodes;
  return { ...merged, ...(before!.label !== after!.label && wordsFor(node, was.label, typed.label)) } as R;
}
