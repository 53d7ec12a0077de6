import {
  centerOf,
  editText,
  getField,
  isObject,
  sameJson,
  setField,
  textAt,
  toText,
  valueAt,
  type DrawnEdge,
  type DrawnItem,
  type DrawnNode,
  type EdgeRecord,
  type EditableText,
  type ExtensionContext,
  type Fields,
  type LabelKey,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { labelUnder, placeAt } from './move-label.js';
import { namedText } from './named-label.js';

/** What was pointed at. The text to edit is the document's, whatever a decoration shows. */
interface Target {
  record: Readonly<NodeRecord & EdgeRecord>;
  element: HTMLElement | undefined;
  inside: readonly Element[];
}

/** A copy of `holder` with `value` at the end of a path. */
function withValueAt(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(holder) ? [...(holder as unknown[])] : { ...(isObject(holder) && holder) }) as Fields;
  setField(copy, key, withValueAt(getField(copy, key), rest, value));
  return copy;
}

/** A `data-text` in a template, if it shows text that a person may change. */
function boundText({ record, inside }: Target): EditableText | undefined {
  const at = inside.find((each) => each.hasAttribute('data-text'));
  const path = at?.getAttribute('data-text')!.trim().split('.') ?? [];
  const value = valueAt(record, path);
  if (!at || !['label', 'description', 'data'].includes(path[0]!) || typeof (value ?? '') !== 'string')
    return undefined;
  const textIn = (now: NodeRecord): string => textAt(now, path.join('.'));
  return { text: textIn(record), at, textIn, patchFor: (text, now) => withValueAt(now, path, text) as object };
}

function field(
  name: 'description' | Exclude<LabelKey, number>,
  { record }: Target,
  at: EditableText['at'],
): EditableText {
  const textIn = (now: NodeRecord): string => textAt(now, name);
  return { text: textIn(record), at, textIn, patchFor: (text) => ({ [name]: text || undefined }) };
}

/** One of an edge's `labels`. Others may add to the list or take from it while this one is typed. */
function listedLabel({ record }: Target, index: number, at: Element): EditableText {
  const opened = record.labels!;
  const label = opened[index]!;
  const indexIn = ({ labels = [] }: EdgeRecord): number => {
    if (sameJson(labels[index], label)) return index;
    const moved = labels.findIndex((each) => sameJson(each, label));
    // If it is nowhere in a list of the same length, somebody has changed it in its place.
    return moved < 0 && labels.length === opened.length ? index : moved;
  };
  const textIn = (now: EdgeRecord): string => toText(now.labels?.[indexIn(now)]?.text) ?? '';
  const patchFor = (text: string, now: EdgeRecord): object => {
    const [labels, found] = [now.labels ?? [], indexIn(now)];
    if (found < 0) return { labels: text ? [...labels, { ...label, text }] : labels };
    return { labels: text ? labels.with(found, { ...labels[found], text }) : labels.toSpliced(found, 1) };
  };
  return { text: textIn(record), at, textIn, patchFor };
}

function textOfNode(
  { view }: ExtensionContext,
  node: DrawnNode,
  target: Target,
  isAddable: boolean,
): EditableText | undefined {
  const { element, inside } = target;
  if (view.hasTypedContent(node) && (!element || view.isGenerated(element))) return undefined;
  const part = (name: string): Element | undefined =>
    element?.shadowRoot?.querySelector(`.body > [part=${name}]`) ?? undefined;
  if (inside.includes(part('description')!)) return field('description', target, part('description')!);
  // A node that shows the page's own HTML, and no label, gets none.
  const isBare =
    !element ||
    [...element.childNodes].every(
      (child) =>
        child.nodeName === 'FLOW-PORT' ||
        child.nodeType === child.COMMENT_NODE ||
        (child.nodeType === child.TEXT_NODE && !child.nodeValue!.trim()),
    );
  return node.record.label || (isBare && isAddable)
    ? field('label', target, part('label') ?? centerOf(node))
    : undefined;
}

function textOfEdge(
  { view, scene }: ExtensionContext,
  edge: DrawnEdge,
  target: Target,
  point: Point,
  isAddable: boolean,
): EditableText | undefined {
  const under = labelUnder(target.inside, target.element);
  const isTyped = view.hasTypedContent(edge);
  if (under) {
    const { key, tag } = under;
    if (key === undefined) return isTyped ? undefined : namedText(target.record, tag);
    if (typeof key !== 'number')
      return edge.record[key] && !(isTyped && key === 'label') ? field(key, target, tag) : undefined;
    return listedLabel(target, key, tag);
  }
  const line = scene.routeOf(edge).path.flatten();
  if (!target.element && edge.record.label) return field('label', target, line.pointAt(scene.middleOf(edge)));
  if (!isAddable) return undefined;
  const { distance } = placeAt(line, point, Infinity);
  const isFirst = !edge.record.label && !isTyped && !target.element?.shadowRoot?.querySelector('[part=label] slot');
  const patchFor = (text: string, now: EdgeRecord): object =>
    isFirst && !now.label
      ? { label: text, labelAt: { distance } }
      : { labels: [...(now.labels ?? []), { text, distance }] };
  return { text: '', at: line.nearest(point), textIn: () => '', patchFor };
}

/** Puts a text field over a label. */
export function editLabel(
  context: ExtensionContext,
  item: DrawnItem,
  inside: readonly Element[],
  point: Point,
  isAddable: boolean,
): void {
  const { view } = context;
  const element = view.elementOf(item.id);
  const target = { record: context.doc.recordWithDefaults(item.id)!, element, inside };
  const editable =
    (element && view.isGenerated(element) ? boundText(target) : undefined) ??
    (item.kind === 'node'
      ? textOfNode(context, item, target, isAddable)
      : textOfEdge(context, item, target, point, isAddable));
  if (editable) editText(context, item, editable);
}
