import { centerOf, type Point } from '../../geometry/box.js';
import { toText } from '../../model/fields.js';
import { getField, isObject, setField, type Fields } from '../../model/json.js';
import { update } from '../../model/operations.js';
import type { EdgeRecord, NodeRecord } from '../../model/records.js';
import type { SceneEdge, SceneItem, SceneNode } from '../../scene/items.js';
import { windowOf } from '../../view/host.js';
import { textAt } from '../../view/templates.js';
import type { View } from '../../view/view.js';
import { wordsFor } from '../../view/words.js';
import type { Target } from '../targets.js';
import type { Workspace } from '../workspace.js';
import { labelUnder, placeAt } from './move-label.js';

/** A text that can be edited. */
interface Editable {
  text: string;
  /** What shows it, or else the diagram point where it would show. */
  at: Element | Point;
  /** The fields that hold a new text, given the record as it is by then. */
  patchFor(text: string, record: NodeRecord & EdgeRecord): object;
}

/** However far out the view is, the editor is at least this much of its size. */
const LEAST_SCALE = 0.9;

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
  const value = path.reduce<unknown>(
    (holder, key) => (typeof holder === 'object' && holder ? getField(holder, key) : undefined),
    record,
  );
  if (!at || !['label', 'description', 'data'].includes(path[0]!) || typeof (value ?? '') !== 'string')
    return undefined;
  return { text: textAt(record, path.join('.')), at, patchFor: (text, now) => withValueAt(now, path, text) as object };
}

function field(name: 'label' | 'description' | 'reverseLabel', { record }: SceneItem, at: Editable['at']): Editable {
  return { text: textAt(record, name), at, patchFor: (text) => ({ [name]: text || undefined }) };
}

function textOfNode(
  view: View,
  node: SceneNode,
  { element, inside }: Target,
  isAddable: boolean,
): Editable | undefined {
  if (view.look.hasTypedContent(node) && element?.stamped !== false) return undefined;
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
  const isTyped = view.look.hasTypedContent(edge);
  if (under) {
    const { key, tag } = under;
    if (typeof key !== 'number')
      return key && edge.record[key] && !(isTyped && key === 'label') ? field(key, edge, tag) : undefined;
    const labels = edge.record.labels!;
    const patchFor = (text: string): object => ({
      labels: text ? labels.with(key, { ...labels[key], text }) : labels.toSpliced(key, 1),
    });
    return { text: toText(labels[key]!.text) ?? '', at: tag, patchFor };
  }
  const line = view.scene.routeOf(edge).path.flatten();
  if (!target.element && edge.record.label) return field('label', edge, line.pointAt(line.length / 2));
  if (!isAddable) return undefined;
  const { distance } = placeAt(line, point, Infinity);
  const isFirst = !edge.record.label && !isTyped && !target.element?.shadowRoot?.querySelector('[part=label] slot');
  const patchFor = (text: string): object =>
    isFirst ? { label: text, labelAt: { distance } } : { labels: [...(edge.record.labels ?? []), { text, distance }] };
  return { text: '', at: line.nearest(point), patchFor };
}

/** Puts a text field over a label. Enter or leaving it keeps the text, Shift+Enter starts a line, and Escape drops it. */
export function editLabel(
  workspace: Workspace,
  item: SceneItem,
  target: Target,
  point: Point,
  isAddable: boolean,
): void {
  const { view } = workspace;
  const { layers, camera, ledger, host } = view;
  const editable =
    (target.element?.stamped ? boundText(item, target) : undefined) ??
    (item.kind === 'node'
      ? textOfNode(view, item, target, isAddable)
      : textOfEdge(view, item, target, point, isAddable));
  if (!editable) return;

  const { at, text } = editable;
  const frame = layers.world.appendChild(host.element.ownerDocument.createElement('div'));
  const input = frame.appendChild(frame.ownerDocument.createElement('textarea'));
  const isShown = 'localName' in at;
  const { x, y } = isShown ? camera.clientToDiagram(centerOf(at.getBoundingClientRect())) : at;
  frame.className = `editor ${item.kind}`;
  frame.style.transform = `translate(${x}px, ${y}px) scale(${Math.max(LEAST_SCALE / camera.viewport.zoom, 1)}) translate(-50%, -50%)`;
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
  Object.assign(input, { value: text, rows: 1, ariaLabel: wordsFor(host, 'edit-label') });
  input.setAttribute('part', 'editor');
  // The frame's own copy of the text, which is not seen, makes it grow with what is typed.
  const grow = (): void => void (frame.dataset.text = input.value);
  grow();

  let isOpen = true;
  const close = (keeps: boolean, refocuses: boolean): void => {
    if (!isOpen) return;
    isOpen = false;
    if (refocuses) layers.surface.focus({ preventScroll: true });
    frame.remove();
    const typed = input.value.trim();
    if (!keeps || typed === text.trim() || item.removed || host.settings.readonly) return;
    workspace.attempt(() =>
      ledger.transact('label', () => update(ledger, item.kind, item.id, (now) => editable.patchFor(typed, now))),
    );
  };
  input.addEventListener('input', grow);
  input.addEventListener('blur', () => close(true, false));
  input.addEventListener('keydown', (event) => {
    if (event.isComposing || !(event.key === 'Escape' || (event.key === 'Enter' && !event.shiftKey))) return;
    event.preventDefault();
    close(event.key === 'Enter', true);
  });
  input.focus({ preventScroll: true });
  input.select();
}
