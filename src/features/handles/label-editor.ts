import { centerOf, type Point } from '../../core/geometry/box.js';
import { toText } from '../../core/model/fields.js';
import { getField, isObject, sameJson, setField, valueAt, type Fields } from '../../core/model/json.js';
import { update } from '../../core/model/operations.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { SceneEdge, SceneItem, SceneNode } from '../../core/scene/items.js';
import { windowOf } from '../../core/view/host.js';
import { textAt } from '../../core/view/templates.js';
import type { View } from '../../core/view/view.js';
import { wordsFor } from '../../core/view/words.js';
import type { Target } from '../../core/input/targets.js';
import type { InputContext } from '../../core/input/input-context.js';
import { labelUnder, placeAt } from './move-label.js';
import { readableScale } from '../../core/input/tools/readable-scale.js';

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

/** A copy of `holder` with `value` at the end of a path. */
function withValueAt(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(holder) ? [...(holder as unknown[])] : { ...(isObject(holder) && holder) }) as Fields;
  setField(copy, key, withValueAt(getField(copy, key), rest, value));
  return copy;
}

/** A `data-text` in a template, if it shows text that a person may change. */
function boundText({ record }: SceneItem, { inside }: Target): Editable | undefined {
  const at = inside.find((each) => each.hasAttribute('data-text'));
  const path = at?.getAttribute('data-text')!.trim().split('.') ?? [];
  const value = valueAt(record, path);
  if (!at || !['label', 'description', 'data'].includes(path[0]!) || typeof (value ?? '') !== 'string')
    return undefined;
  const textIn = (now: NodeRecord): string => textAt(now, path.join('.'));
  return { text: textIn(record), at, textIn, patchFor: (text, now) => withValueAt(now, path, text) as object };
}

function field(name: 'label' | 'description' | 'reverseLabel', { record }: SceneItem, at: Editable['at']): Editable {
  const textIn = (now: NodeRecord): string => textAt(now, name);
  return { text: textIn(record), at, textIn, patchFor: (text) => ({ [name]: text || undefined }) };
}

/** One of an edge's `labels`. Others may add to the list or take from it while this one is typed. */
function listedLabel({ record }: SceneEdge, index: number, at: Element): Editable {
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
  view: View,
  node: SceneNode,
  { element, inside }: Target,
  isAddable: boolean,
): Editable | undefined {
  if (view.renderState.hasTypedContent(node) && element?.isGenerated !== false) return undefined;
  const part = (name: string): Element | undefined =>
    element?.shadowRoot?.querySelector(`.body > [part=${name}]`) ?? undefined;
  if (inside.includes(part('description')!)) return field('description', node, part('description')!);
  // A node that shows the page's own HTML, and no label, gets none.
  const isBare =
    !element ||
    [...element.childNodes].every(
      (child) =>
        child.nodeName === 'FLOW-PORT' ||
        child.nodeType === child.COMMENT_NODE ||
        (child.nodeType === child.TEXT_NODE && !child.nodeValue!.trim()),
    );
  return node.record.label || (isBare && isAddable) ? field('label', node, part('label') ?? centerOf(node)) : undefined;
}

function textOfEdge(
  view: View,
  edge: SceneEdge,
  target: Target,
  point: Point,
  isAddable: boolean,
): Editable | undefined {
  const under = labelUnder(target);
  const isTyped = view.renderState.hasTypedContent(edge);
  if (under) {
    const { key, tag } = under;
    if (typeof key !== 'number')
      return key && edge.record[key] && !(isTyped && key === 'label') ? field(key, edge, tag) : undefined;
    return listedLabel(edge, key, tag);
  }
  const line = view.scene.routeOf(edge).path.flatten();
  if (!target.element && edge.record.label) return field('label', edge, line.pointAt(line.length / 2));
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
function keepText(input: InputContext, { kind, id }: SceneItem, editable: Editable, typed: string): void {
  const { transactions, host } = input.view;
  const tellLost = (why: string): void => {
    if (typed) host.report({ code: 'text-not-kept', message: `${why} Your text was not kept: “${typed}”` });
  };
  const record = transactions.current.list(kind).get(id);
  if (!record) return tellLost('The item was deleted while you typed.');
  if (host.settings.readonly) return tellLost('The diagram became read-only while you typed.');

  const replaced = editable.textIn(record);
  const edit = (): void =>
    void transactions.transact('label', () => update(transactions, kind, id, (now) => editable.patchFor(typed, now)));
  input.attempt(edit, (refusal) => {
    if (refusal) return tellLost('The edit was refused.');
    if (!replaced || replaced === editable.text || replaced === typed) return;
    host.report({ code: 'text-replaced', message: `Your text replaced what was written meanwhile: “${replaced}”` });
  });
}

/** Puts a text field over a label. Enter or leaving it keeps the text, Shift+Enter starts a line, and Escape drops it. */
export function editLabel(
  input: InputContext,
  item: SceneItem,
  target: Target,
  point: Point,
  isAddable: boolean,
): void {
  const { view } = input;
  const { layers, camera, host } = view;
  const editable =
    (target.element?.isGenerated ? boundText(item, target) : undefined) ??
    (item.kind === 'node'
      ? textOfNode(view, item, target, isAddable)
      : textOfEdge(view, item, target, point, isAddable));
  if (!editable) return;

  const { at, text } = editable;
  const frame = layers.world.appendChild(host.element.ownerDocument.createElement('div'));
  const textarea = frame.appendChild(frame.ownerDocument.createElement('textarea'));
  const isShown = 'localName' in at;
  const { x, y } = isShown ? camera.clientToDiagram(centerOf(at.getBoundingClientRect())) : at;
  frame.className = `editor ${item.kind}`;
  frame.style.transform = `translate(${x}px, ${y}px) scale(${readableScale(camera.viewport.zoom)}) translate(-50%, -50%)`;
  if (isShown) {
    const { font, textAlign } = windowOf(at).getComputedStyle(at);
    const { offsetWidth = 0 } = at as Partial<HTMLElement>;
    Object.assign(frame.style, {
      font,
      textAlign,
      minWidth: `${Math.max(offsetWidth, 24)}px`,
      maxWidth: `${Math.max(offsetWidth, 220)}px`,
    });
  }
  Object.assign(textarea, { value: text, rows: 1, ariaLabel: wordsFor(host, 'edit-label') });
  textarea.setAttribute('part', 'editor');
  // The frame's own copy of the text, which is not seen, makes it grow with what is typed.
  const grow = (): void => void (frame.dataset.text = textarea.value);
  grow();

  // A shared room shows the others who is typing where.
  const tellRoom = (id: string | null): void =>
    void host.element.dispatchEvent(new CustomEvent('flow-label-editor', { detail: id }));
  let isOpen = true;
  const close = (keeps: boolean, refocuses: boolean): void => {
    if (!isOpen) return;
    isOpen = false;
    if (refocuses) layers.surface.focus({ preventScroll: true });
    frame.remove();
    const typed = textarea.value.trim();
    tellRoom(null);
    if (keeps && typed !== text.trim()) keepText(input, item, editable, typed);
  };
  textarea.addEventListener('input', grow);
  textarea.addEventListener('blur', () => close(true, false));
  textarea.addEventListener('keydown', (event) => {
    if (event.isComposing || !(event.key === 'Escape' || (event.key === 'Enter' && !event.shiftKey))) return;
    event.preventDefault();
    close(event.key === 'Enter', true);
  });
  textarea.focus({ preventScroll: true });
  textarea.select();
  tellRoom(item.id);
}
