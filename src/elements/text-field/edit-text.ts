import type { Box, Point } from '../../core/geometry/box.js';
import type { Cause } from '../../core/model/changes.js';
import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import type { DrawnItem } from '../../core/scene/drawn.js';
import { createEvent } from '../../core/view/dom-events.js';
import type { ExtensionContext } from '../canvas/extension.js';
import { placeField } from './place-field.js';
import { revealField } from './reveal-field.js';
import { styles } from './styles.js';

/** A text of a node or an edge that a person can edit in place. */
export interface EditableText {
  text: string;
  /** The element that shows it; or in diagram coordinates, the point at its middle, or the box at whose left it starts. */
  at: Element | Point | Box;
  /** What a screen reader calls the field. Default: the message `edit-label`. */
  label?: string;
  /** Of the edit. Default: `label`. */
  cause?: Cause;
  /** It is one line among several texts, as a cell is. Tab ends it, and a line break can only be pasted. */
  isCell?: boolean;
  /** The text as a later record has it. */
  textIn(record: NodeRecord & EdgeRecord): string;
  /** The fields that hold a new text, given the record as it is by then. */
  patchFor(text: string, record: NodeRecord & EdgeRecord): object;
  /** Runs once the field has gone and its edit has been asked for. `key` is none if the focus went elsewhere. */
  closed?(text: string, key: 'Enter' | 'Escape' | 'Tab' | 'Shift+Tab' | undefined): void;
}

type EndingKey = Parameters<Required<EditableText>['closed']>[1];

/** The key code of a key that an input method has taken. Safari tells of its last Enter only by this. */
const COMPOSING = 229;

const styled = new WeakSet<ExtensionContext>();

function endingKeyOf({ key, code, shiftKey, isComposing, keyCode }: KeyboardEvent, isCell: boolean): EndingKey {
  if (isComposing || keyCode === COMPOSING) return undefined;
  // WebKit on Linux has no `key` for Shift+Tab.
  if (isCell && (key === 'Tab' || code === 'Tab')) return shiftKey ? 'Shift+Tab' : 'Tab';
  return key === 'Escape' || (key === 'Enter' && (isCell || !shiftKey)) ? key : undefined;
}

/** Makes the edit. Much can happen while a person types, so text that is lost by it is reported, word for word. */
function keepText(context: ExtensionContext, { id }: DrawnItem, editable: EditableText, typed: string): void {
  const { graph, input, report } = context;
  const tellLost = (why: string): void => {
    if (typed) report({ code: 'text-not-kept', message: `${why} Your text was not kept: “${typed}”`, isLoss: true });
  };
  const record = graph.getNode(id) ?? graph.getEdge(id);
  if (!record) return tellLost('The item was deleted while you typed.');
  if (input.isReadonly) return tellLost('The diagram became read-only while you typed.');

  const replaced = editable.textIn(record);
  const edit = (): void => graph.update([id], (now) => editable.patchFor(typed, now));
  context.attempt(editable.cause ?? 'label', edit, (refusal) => {
    if (refusal) return tellLost('The edit was refused.');
    if (!replaced || replaced === editable.text || replaced === typed) return;
    report({
      code: 'text-replaced',
      message: `Your text replaced what was written meanwhile: “${replaced}”`,
      isLoss: true,
    });
  });
}

/**
 * Puts the canvas's text field over a text, readable at any zoom. Enter or leaving it keeps the text as one edit,
 * Shift+Enter starts a line, and Escape drops it.
 */
export function editText(context: ExtensionContext, item: DrawnItem, editable: EditableText): void {
  const { canvas, view } = context;
  const { at, text, label = context.message('edit-label'), isCell = false } = editable;
  if (!styled.has(context)) view.addStyles(styles);
  styled.add(context);
  const frame = view.addLayer('diagram');
  const textarea = frame.appendChild(frame.ownerDocument.createElement('textarea'));
  frame.className = `editor ${item.kind}`;
  const middle = placeField(context, frame, at);
  // A turned label would stick out from under the field.
  const veil =
    'localName' in at && item.kind === 'edge' ? at.animate({ opacity: [0, 0] }, { fill: 'forwards' }) : undefined;
  Object.assign(textarea, { value: text, rows: 1, ariaLabel: label, spellcheck: !isCell });
  textarea.setAttribute('part', 'editor');
  if (isCell) textarea.setAttribute('autocapitalize', 'off');
  // The frame's own copy of the text, which is not seen, makes it grow with what is typed.
  const grow = (): void => void (frame.dataset.text = textarea.value);
  grow();

  const tell = (id?: string): void => void canvas.dispatchEvent(createEvent('flow-label-edit', { id }));
  let isOpen = true;
  const close = (key: EndingKey): void => {
    if (!isOpen) return;
    isOpen = false;
    if (key) canvas.focus({ preventScroll: true });
    frame.remove();
    veil?.cancel();
    const typed = key === 'Escape' ? text.trim() : textarea.value.trim();
    tell();
    if (typed !== text.trim()) keepText(context, item, editable, typed);
    editable.closed?.(typed, key);
  };
  textarea.addEventListener('input', () => {
    grow();
    revealField(canvas, frame, middle());
  });
  textarea.addEventListener('blur', () => close(undefined));
  textarea.addEventListener('keydown', (event) => {
    const key = endingKeyOf(event, isCell);
    if (!key) return;
    event.preventDefault();
    close(key);
  });
  textarea.focus({ preventScroll: true });
  textarea.select();
  tell(item.id);
  if (isOpen) revealField(canvas, frame, middle());
}
