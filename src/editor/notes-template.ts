import { html, nothing } from 'lit/html.js';
import type { FlowCanvas } from '../elements/canvas/canvas.js';
import { icon } from '../widgets/base/icons.js';
import { say } from '../widgets/base/words.js';
import type { Note, NoteAction, Notes } from './notes.js';

function detailsOf({ details }: Note): unknown {
  if (!details) return nothing;
  // prettier-ignore
  return html`<details><summary>${details.summary}</summary><ul tabindex="0">${details.lines.map((line) => html`<li>${line}</li>`)}</ul></details>`;
}

function pagePickerOf(canvas: FlowCanvas, { pages }: Note): unknown {
  if (!pages) return nothing;
  const choose = ({ target }: Event): void => pages.choose((target as HTMLSelectElement).selectedIndex);
  // prettier-ignore
  return html`<select aria-label=${say(canvas, 'page')} @change=${choose}>${pages.names.map((name, index) => html`<option .selected=${index === pages.current}>${name}</option>`)}</select>`;
}

export function notesTemplate(canvas: FlowCanvas, notes: Notes): unknown {
  // The button may be about to go, and the keys must not go dead with it.
  const press = (run: () => void) => (): void => {
    canvas.focus({ preventScroll: true });
    run();
  };
  const buttonFor = (action: NoteAction): unknown =>
    action.isOffered?.() === false
      ? nothing
      : html`<button type="button" class="action" @click=${press(() => action.run())}>${action.label}</button>`;
  const noteFor = (note: Note): unknown =>
    html`<div class="notice ${note.isError ? 'error' : ''}" part="notice" role=${note.isError ? 'alert' : 'status'}>
      <div class="message"><span>${note.text}</span>${pagePickerOf(canvas, note)}${note.actions?.map(buttonFor)}</div>
      <button type="button" aria-label=${say(canvas, 'close')} @click=${press(() => notes.remove(note))}>
        ${icon('close')}
      </button>
      ${detailsOf(note)}
    </div>`;
  const { current } = notes;
  const hasBadge = current.length > 0 && !!canvas.querySelector(':scope > flow-collab');
  return html`<div class="notes ${hasBadge ? 'shared' : ''}">${current.map(noteFor)}</div>`;
}
