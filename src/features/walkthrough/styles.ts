import { css, type CSSResult } from 'lit';

export const styles: CSSResult = css`
  :host {
    display: block;
    --_line: color-mix(in srgb, currentColor 28%, transparent);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding-block: 10px;
    outline: none;
  }
  .bar {
    display: flex;
    align-items: center;
    gap: 8px;
    font-size: 0.875em;
    line-height: 1.2;
  }
  .count {
    flex: 1;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-width: 44px;
    min-height: 44px;
    padding: 0 14px;
    border: 1px solid var(--_line);
    border-radius: 8px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
    /* Two quick taps are two steps, and no zoom. */
    touch-action: manipulation;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  button:focus-visible {
    outline: 2px solid var(--flow-accent, currentColor);
    outline-offset: 1px;
  }
  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  @media (hover: hover) {
    button[aria-disabled='false']:hover {
      background: color-mix(in srgb, currentColor 8%, transparent);
    }
  }
  @media (forced-colors: active) {
    button[aria-disabled='true'] {
      color: GrayText;
      opacity: 1;
    }
  }
  svg {
    flex: none;
    width: 8px;
    height: 14px;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.75;
  }
  :host(:dir(rtl)) svg {
    scale: -1 1;
  }
  /* The notes of all steps lie on each other, as their captions do, so that the tallest gives the height. */
  .notes {
    display: grid;
  }
  .note {
    grid-area: 1 / 1;
    align-self: start;
    padding-inline-start: 8px;
    border-inline-start: 3px solid var(--flow-warning, #c77700);
    font-size: 0.875em;
    overflow-wrap: anywhere;
  }
  .note:not(.current) {
    visibility: hidden;
  }
  .said {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  @media print {
    .bar,
    .notes,
    .said {
      display: none;
    }
  }
`;

/** For the page's own list, which `::slotted` cannot reach into. On paper it is the list that the author wrote. */
const listStyles = css`
  @media screen {
    flow-walkthrough :is(ol, ul):has(> [aria-current='step']) {
      display: grid !important;
      grid-template-columns: minmax(0, 1fr) !important;
      margin: 0 !important;
      padding: 0 !important;

      & > li {
        display: block !important;
        grid-area: 1 / 1 !important;
        margin: 0 !important;
        padding: 0 !important;
      }
      & > li:not([aria-current='step']) {
        visibility: hidden !important;
      }
      & > li::before {
        content: none !important;
      }
      & > li > p:first-child {
        margin-top: 0 !important;
      }
      & > li > p:last-child {
        margin-bottom: 0 !important;
      }
    }
  }
`;

const listSheets = new WeakMap<Document, CSSStyleSheet>();

/** Has the document or the shadow root that a walkthrough is in show one step of its list. */
export function adoptListStyles(walkthrough: Element): void {
  const page = walkthrough.ownerDocument;
  const root = walkthrough.getRootNode() as Document | ShadowRoot;
  let sheet = listSheets.get(page);
  if (!sheet) {
    listSheets.set(page, (sheet = new page.defaultView!.CSSStyleSheet()));
    sheet.replaceSync(String(listStyles));
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}
