import {
  centerOf,
  createEvent,
  getField,
  isObject,
  readableScale,
  sameJson,
  setField,
  textAt,
  toText,
  valueAt,
  type DrawnEdge,
  type DrawnItem,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type Fields,
  type NodeRecord,
  type Point,
} from '../../extend.js';
import { labelUnder, placeAt } from './move-label.js';
import { namedText } from './named-label.js';
import { revealField } from './reveal-field.js';

/** A text that can be edited. */
interface Editable {
  text: string;
  /** What shows it, or else the diagram point where it would show. */
  at: Element | Point;
  /** The text as a later record has it. */
  textIn(record: NodeRecord & EdgeRecord): string;
  /** The fields that hold a new text, given the record as it is by then. */
  patchFor(text: string, record: NodeRecord & EdgeRecord): object;
}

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
function boundText({ record, inside }: Target): Editable | undefined {
  const at = inside.find((each) => each.hasAttribute('data-text'));
  const path = at?.getAttribute('data-text')!.trim().split('.') ?? [];
  const value = valueAt(record, path);
  if (!at || !['label', 'description', 'data'].includes(path[0]!) || typeof (value ?? '') !== 'string')
    return undefined;
  const textIn = (now: NodeRecord): string => textAt(now, path.join('.'));
  return { text: textIn(record), at, textIn, patchFor: (text, now) => withValueAt(now, path, text) as object };
}

function field(name: 'label' | 'description' | 'reverseLabel', { record }: Target, at: Editable['at']): Editable {
  const textIn = (now: NodeRecord): string => textAt(now, name);
  return { text: textIn(record), at, textIn, patchFor: (text) => ({ [name]: text || undefined }) };
}

/** One of an edge's `labels`. Others may add to the list or take from it while this one is typed. */
function listedLabel({ record }: Target, index: number, at: Element): Editable {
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
): Editable | undefined {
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
): Editable | undefined {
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
  if (!target.element && edge.record.label) return field('label', target, line.pointAt(line.length / 2));
  if (!isAddable) return undefined;
  const { distance } = placeAt(line, point, Infinity);
  const isFirst = !edge.record.label && !isTyped && !target.element?.shadowRoot?.querySelector('[part=label] slot');
  const patchFor = (text: string, now: EdgeRecord): object =>
    isFirst && !now.label
      ? { label: text, labelAt: { distance } }
      : { labels: [...(now.labels ?? []), { text, distance }] };
  return { text: '', at: line.nearest(point), textIn: () => '', patchFor };
}

/** Makes the edit. Much can happen while a person types, so text that is lost by it is reported, word for word. */
function keepText(context: ExtensionContext, { id }: DrawnItem, editable: Editable, typed: string): void {
  const { graph, input, report } = context;
  const tellLost = (why: string): void => {
    if (typed) report({ code: 'text-not-kept', message: `${why} Your text was not kept: “${typed}”`, isLoss: true });
  };
  const record = graph.getNode(id) ?? graph.getEdge(id);
  if (!record) return tellLost('The item was deleted while you typed.');
  if (input.isReadonly) return tellLost('The diagram became read-only while you typed.');

  const replaced = editable.textIn(record);
  const edit = (): void => graph.update([id], (now) => editable.patchFor(typed, now));
  context.attempt('label', edit, (refusal) => {
    if (refusal) return tellLost('The edit was refused.');
    if (!replaced || replaced === editable.text || replaced === typed) return;
    report({
      code: 'text-replaced',
      message: `Your text replaced what was written meanwhile: “${replaced}”`,
      isLoss: true,
    });
  });
}

/** Puts a text field over a label. Enter or leaving it keeps the text, Shift+Enter starts a line, and Escape drops it. */
export function editLabel(
  context: ExtensionContext,
  item: DrawnItem,
  inside: readonly Element[],
  point: Point,
  isAddable: boolean,
): void {
  const { canvas, view } = context;
  const element = view.elementOf(item.id);
  const target = { record: context.doc.recordWithDefaults(item.id)!, element, inside };
  const editable =
    (element && view.isGenerated(element) ? boundText(target) : undefined) ??
    (item.kind === 'node'
      ? textOfNode(context, item, target, isAddable)
      : textOfEdge(context, item, target, point, isAddable));
  if (!editable) return;

  const { at, text } = editable;
  const frame = view.addLayer('diagram');
  const textarea = frame.appendChild(frame.ownerDocument.createElement('textarea'));
  const isShown = 'localName' in at;
  const { x, y } = isShown ? canvas.toDiagramPoint(centerOf(at.getBoundingClientRect())) : at;
  frame.className = `editor ${item.kind}`;
  frame.style.transform = `translate(${x}px, ${y}px) scale(${readableScale(view.viewport.zoom)}) translate(-50%, -50%)`;
  if (isShown) {
    const { font, textAlign } = canvas.ownerDocument.defaultView!.getComputedStyle(at);
    const { offsetWidth = 0 } = at as Partial<HTMLElement>;
    Object.assign(frame.style, {
      font,
      textAlign,
      minWidth: `${Math.max(offsetWidth, 24)}px`,
      maxWidth: `${Math.max(offsetWidth, 220)}px`,
    });
  }
  // A turned label would stick out from under the field.
  const veil = isShown && item.kind === 'edge' ? at.animate({ opacity: [0, 0] }, { fill: 'forwards' }) : undefined;
  Object.assign(textarea, { value: text, rows: 1, ariaLabel: context.message('edit-label') });
  textarea.setAttribute('part', 'editor');
  // The frame's own copy of the text, which is not seen, makes it grow with what is typed.
  const grow = (): void => void (frame.dataset.text = textarea.value);
  grow();

  const tell = (id?: string): void => void canvas.dispatchEvent(createEvent('flow-label-edit', { id }));
  let isOpen = true;
  const close = (keeps: boolean, refocuses: boolean): void => {
    if (!isOpen) return;
    isOpen = false;
    if (refocuses) canvas.focus({ preventScroll: true });
    frame.remove();
    veil?.cancel();
    const typed = textarea.value.trim();
    tell();
    if (keeps && typed !== text.trim()) keepText(context, item, editable, typed);
  };
  textarea.addEventListener('input', () => {
    grow();
    revealField(canvas, frame, { x, y });
  });
  textarea.addEventListener('blur', () => close(true, false));
  textarea.addEventListener('keydown', (event) => {
    if (event.isComposing || !(event.key === 'Escape' || (event.key === 'Enter' && !event.shiftKey))) return;
    event.preventDefault();
    close(event.key === 'Enter', true);
  });
  textarea.focus({ preventScroll: true });
  textarea.select();
  tell(item.id);
  if (isOpen) revealField(canvas, frame, { x, y });
}
