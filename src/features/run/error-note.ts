import { clamp, css, tokens, toScreen, type ExtensionContext } from '../../extend.js';

/** From its node and from the canvas's sides, in screen pixels. */
const GAP = 10;

const styles = (): string => css`
  [part='run-error'] {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    width: max-content;
    max-width: min(280px, 100% - ${GAP * 2}px);
    max-height: 40%;
    padding: 6px 10px;
    overflow: hidden;
    border: 1px solid ${tokens.danger};
    border-radius: 6px;
    background: ${tokens.node};
    color: ${tokens.text};
    font: ${tokens.font};
    font-size: 12px;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
`;

/** Shows the error of the node that is selected or has the keyboard's ring. A tooltip serves only a mouse, and only near. */
export function addErrorNote(context: ExtensionContext, errorOf: (id: string) => string | undefined): void {
  const { view, input } = context;
  // A screen reader has the same words in the node's description.
  const note = Object.assign(view.addLayer('screen'), { hidden: true, ariaHidden: 'true', dir: 'auto' });
  note.part.add('run-error');
  view.addStyles(styles());
  let size = { width: 0, height: 0 };
  context.use({
    afterDraw() {
      const node = input.ring?.item ?? input.onlySelected;
      const text = node && errorOf(node.id);
      if (!text || node.kind !== 'node') return void (note.hidden ||= true);
      if (note.hidden || note.textContent !== text) {
        Object.assign(note, { hidden: false, textContent: text });
        size = { width: note.offsetWidth, height: note.offsetHeight };
      }
      const { x, y, width, height } = node.bounds;
      const [start, end] = [
        toScreen(view.viewport, { x, y }),
        toScreen(view.viewport, { x: x + width, y: y + height }),
      ];
      // It stays in view for as long as its node does.
      const centred = clamp((start.x + end.x - size.width) / 2, GAP, view.size.width - size.width - GAP);
      const left = clamp(centred, start.x - size.width, end.x);
      const top = end.y + GAP + size.height < view.size.height ? end.y + GAP : start.y - GAP * 2 - size.height;
      note.style.transform = `translate(${Math.round(left)}px, ${Math.round(top)}px)`;
    },
  });
}
