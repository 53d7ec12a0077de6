import { html, render } from 'lit';

interface Question {
  text: string;
  yes: string;
  no: string;
}

/** Asks in a modal dialog, which has the focus on `no`. */
export function confirm(root: ShadowRoot, { text, yes, no }: Question): Promise<boolean> {
  const dialog = root.appendChild(root.ownerDocument.createElement('dialog'));
  dialog.setAttribute('part', 'dialog');
  dialog.setAttribute('role', 'alertdialog');
  dialog.setAttribute('aria-labelledby', 'question');
  render(
    html`<p id="question">${text}</p>
      <button type="button" autofocus @click=${() => dialog.close()}>${no}</button>
      <button type="button" class="yes" @click=${() => dialog.close('yes')}>${yes}</button>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    }),
  );
}
