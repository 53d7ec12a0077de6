import { FlowError, messageOf, type Problem } from '../core/model/errors.js';

const LOOK = { fontSize: '0.875em', paddingInlineStart: '0.75em', borderInlineStart: '3px solid #d9822b' };

export function problemOf(error: unknown): Problem {
  return { code: error instanceof FlowError ? error.code : 'load-failed', message: messageOf(error) };
}

/** A paragraph for readers and authors, about a diagram that is not shown as it should be. */
export function noteOf(page: Document, text: string): HTMLElement {
  const note = Object.assign(page.createElement('p'), { role: 'note', textContent: text });
  note.dataset.flowNote = '';
  Object.assign(note.style, LOOK);
  return note;
}
