import { css, svg, tokens, type DrawnItem, type DrawnNode, type ExtensionContext } from '../../extend.js';

const OPACITY = { usual: 0.22, slight: 0.45 };
/** The kit sets `pictured` while it exports or prints an item. What a person is working on must be easy to read. */
const DIMMED = ':host(:state(dimmed):not(:state(pictured), :state(selected), :focus-within))';

const STRENGTH = css`
  :host {
    --_dimmed: ${OPACITY.usual};
  }
  :host(:state(slightly)) {
    --_dimmed: ${OPACITY.slight};
  }
`;

const ITEM_STYLES = {
  // Its `opacity` is its record's.
  node: css`
    ${DIMMED} {
      filter: opacity(var(--_dimmed));
    }
  `,
  // On the host, it would take the line and the labels out of their places in the stack.
  edge: css`
    ${DIMMED} > svg,
    ${DIMMED} .label,
    ${DIMMED} > slot::slotted(*) {
      opacity: var(--_dimmed);
    }
  `,
};

const FAR_STYLES = css`
  .far {
    opacity: ${OPACITY.slight};
  }
  .lit {
    fill: color-mix(in srgb, ${tokens.accent} 25%, transparent);
    stroke: ${tokens.accent};
    stroke-width: calc(2 * var(--flow-pixel));
  }
`;

/** Dims what a canvas draws. It goes through the elements on show, and never through the whole diagram. */
export class Dimmer {
  private touched = new Set<HTMLElement>();
  private removeFarStyles: (() => void) | undefined;

  constructor(private readonly context: ExtensionContext) {}

  /** Call it after each drawing. With no `isLit`, nothing is dimmed. */
  dimElements(isLit: ((item: DrawnItem) => boolean) | undefined, isSlight = false): void {
    const { view } = this.context;
    const dimmed = new Set<Element>();
    const kinds = new Map<HTMLElement, DrawnItem['kind']>();
    for (const item of isLit ? view.shown : []) {
      const element = view.elementOf(item.id);
      if (element) kinds.set(element, item.kind);
      if (element && !isLit!(item)) dimmed.add(element);
    }
    for (const element of this.touched)
      if (!kinds.has(element))
        for (const state of ['dimmed', 'slightly', 'lit']) view.setItemState(element, state, false);
    for (const [element, kind] of kinds) {
      if (!this.touched.has(element)) view.setItemStyles(element, 'dimmer', STRENGTH + ITEM_STYLES[kind]);
      // An element is dimmed along with the one that it is in.
      const isInDimmed = dimmed.has(element.parentElement?.closest('flow-node') as Element);
      view.setItemState(element, 'dimmed', dimmed.has(element) && !isInDimmed);
      view.setItemState(element, 'slightly', isSlight);
      // A lit edge draws its trunk itself, since the edge that otherwise does may be dimmed.
      view.setItemState(element, 'lit', !dimmed.has(element));
    }
    this.touched = new Set(kinds.keys());
  }

  /** Far out, one bitmap shows all. So that is dimmed as a whole, and these nodes are marked over it. */
  dimFarView(lit: readonly DrawnNode[]): void {
    const { canvas, view } = this.context;
    if (lit.length) this.removeFarStyles ??= canvas.use({ setup: (own) => own.view.addStyles(FAR_STYLES) });
    else this.removeFarStyles = void this.removeFarStyles?.();
    const marks = lit
      .filter(({ id }) => !view.elementOf(id))
      .map(
        ({ bounds: { x, y, width, height } }) =>
          svg`<rect class="lit" x=${x} y=${y} width=${width} height=${height} rx="8"></rect>`,
      );
    view.drawSvg(marks.length ? marks : undefined);
  }
}
