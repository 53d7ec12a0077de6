import { keyOf, typesText } from './keys.js';

/**
 * What has the focus, by the keys that it needs. The `canvas` needs none for itself, and a `dialog` all. A `field` leaves only
 * shortcuts that do not edit text. A `button` keeps Enter and Space, a `list` also the arrows, and a `select` also typing.
 */
export type FocusKind = 'canvas' | 'button' | 'list' | 'select' | 'field' | 'dialog';

const types = (names: string): string => `input:is(${names.replace(/\S+/g, '[type=$&]').replaceAll(' ', ',')})`;
const roles = (names: string): string => names.replace(/\S+/g, '[role=$&]').replaceAll(' ', ',');

const DIALOGS = `dialog, ${roles('dialog alertdialog')}`;
const BUTTONS = `button, a[href], summary, ${types('button submit reset image checkbox color file')}, ${roles('button link checkbox switch')}`;
const LISTS = `${types('range radio')}, ${roles('toolbar menu menubar listbox radiogroup tablist tree grid slider')}`;
const FIELDS = `input, textarea, ${roles('textbox searchbox combobox spinbutton')}`;

const PRESSING = /^(Enter| |Tab)$/;
const MOVING = /^(Arrow\w+|Home|End|Page\w+)$/;
/** The letters that edit text with Mod: select all, the clipboard and undo, and in rich text bold, italic and underline. */
const [EDITING, RICH_EDITING] = [/^[acvxyz]$/, /^[abciuvxyz]$/];

/**
 * `path` leads from what has the focus up to the canvas, the widget or the editor. `isContent` if it is in a node or a
 * pin, where anything that is not a known control may be a page's own editor.
 */
export function focusKindOf(path: readonly Element[], isContent: boolean): FocusKind {
  const [focused] = path;
  const isIn = (selector: string): boolean => path.some((each) => each.matches(selector));
  if (!focused) return 'button';
  if (isIn(DIALOGS)) return 'dialog';
  if (isIn('[data-flow-ignore], [data-flow-control]') || (focused as HTMLElement).isContentEditable) return 'field';
  if (focused.matches('select')) return 'select';
  if (focused.matches(FIELDS) && !focused.matches(`${BUTTONS}, ${LISTS}`)) return 'field';
  if (isIn(LISTS)) return 'list';
  if (focused.matches(BUTTONS)) return 'button';
  // A custom element may have a field in a closed shadow root.
  return isContent || focused.localName.includes('-') ? 'field' : 'button';
}

/** Whether what has the focus needs a key, which the canvas must then leave alone. */
export function needsKey(kind: FocusKind, event: KeyboardEvent): boolean {
  const { key } = event;
  if (kind === 'canvas') return false;
  if (kind === 'dialog') return true;
  if (kind === 'field') return !isShortcut(event);
  return PRESSING.test(key) || (kind !== 'button' && MOVING.test(key)) || (kind === 'select' && typesText(event));
}

function isShortcut(event: KeyboardEvent): boolean {
  const name = keyOf(event);
  if (/^F\d+$/.test(event.key)) return true;
  // On a Mac, Control with a letter moves the caret or deletes.
  const hasMod = event.metaKey || (event.ctrlKey && !/Mac|iP/.test(navigator.platform));
  if (!hasMod || name.length > 1 || typesText(event)) return false;
  const isRich = (event.composedPath()[0] as HTMLElement).isContentEditable;
  return event.altKey || !(isRich ? RICH_EDITING : EDITING).test(name);
}
