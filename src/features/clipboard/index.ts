import { css, tokens, type Extension } from '../../extend.js';
import { Clipboard } from './clipboard.js';
import { dragCopy } from './duplicate.js';

const styles = css`
  [part='ghost'] {
    fill: color-mix(in srgb, ${tokens.accent} 10%, transparent);
    stroke-dasharray: calc(var(--flow-pixel) * 4);
  }
`;

/** Copy, cut, paste and duplicate, and a drag with Alt that copies. */
export const clipboard: Extension = {
  name: 'clipboard',
  setup(context) {
    const clipboard = new Clipboard(context);
    // Text that is selected in a widget is the browser's to copy.
    const isForText = ({ type }: Event): boolean =>
      type !== 'paste' && !context.input.hasFocus && !!context.canvas.ownerDocument.getSelection()?.toString();
    const answer = (event: ClipboardEvent): unknown =>
      context.input.hasKeys && !isForText(event) && !event.defaultPrevented && clipboard.answer(event);
    context.view.addStyles(styles);
    context.use({
      commands: clipboard.commands,
      // Copy, cut and paste are on the browser's own keys.
      keys: { 'Mod+D': 'duplicate' },
      startDrag: (press) => (press.intent === 'move' && press.event.altKey ? dragCopy(context, press) : undefined),
      connect(signal) {
        // Browsers differ in where they send these when no text is selected, but all reach the document.
        for (const type of ['copy', 'cut', 'paste'] as const)
          context.canvas.ownerDocument.addEventListener(type, answer, { signal });
      },
    });
  },
};
