import { css, tokens } from '../extend.js';
import { floating, hairline } from '../widgets/base/styles.js';

export const styles = css`
  :host {
    height: 640px;
    overflow: hidden;
    border: 1px solid ${hairline};
    border-radius: 12px;
    background: ${tokens.node};
  }
  .frame {
    position: relative;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / auto minmax(0, 1fr) auto auto;
    height: 100%;
  }
  .top {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 4px;
    padding: 3px 6px;
    border-bottom: 1px solid ${hairline};
  }
  [name='toolbar'] {
    display: block;
    flex: 1;
    min-width: 0;
  }
  /* It gives way before the toolbar has to put tools into a menu. */
  .frame:not(.narrow) flow-search {
    width: clamp(140px, 100% - 620px, 220px);
  }
  .left,
  .text,
  .right {
    display: flex;
    flex-direction: column;
    grid-row: 2 / 4;
    min-height: 0;
    background: ${tokens.node};
  }
  .left {
    grid-column: 1;
    border-right: 1px solid ${hairline};
  }
  .text {
    grid-column: 3;
    width: clamp(280px, 30vw, 420px);
    border-left: 1px solid ${hairline};
  }
  .text header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 3px 4px 3px 14px;
    border-bottom: 1px solid ${hairline};
  }
  flow-source,
  ::slotted([slot='source']) {
    flex: 1;
    height: auto;
    min-height: 0;
    border: 0;
    border-radius: 0;
  }
  .right {
    grid-column: 4;
    width: 250px;
    border-left: 1px solid ${hairline};
  }
  flow-palette,
  flow-inspector {
    flex: 1;
  }
  flow-inspector {
    width: auto;
  }
  flow-history {
    flex: none;
    max-height: min(22%, 180px);
    border-top: 1px solid ${hairline};
  }
  .stage {
    position: relative;
    grid-area: 2 / 2;
    overflow: hidden;
    background: ${tokens.background};
  }
  [name='pages'] {
    display: block;
    grid-area: 3 / 2;
  }
  flow-pages {
    border-top: 1px solid ${hairline};
  }
  /* Its own border lies just out of sight. */
  ::slotted(flow-canvas) {
    height: calc(100% + 2px) !important;
    margin: -1px !important;
    border-radius: 0 !important;
  }
  .corner {
    position: absolute;
    bottom: 12px;
    margin-bottom: var(--_docked, 0);
    display: block;
    ${floating}
  }
  [name='controls'] {
    left: 12px;
  }
  [name='tools'] {
    inset: 50% auto auto 12px;
    translate: 0 -50%;
  }
  [name='breadcrumbs'] {
    inset: 12px auto auto 12px;
    max-width: calc(100% - 24px);
  }
  [name='minimap'] {
    right: 12px;
  }
  flow-minimap {
    width: 160px;
    height: 104px;
  }
  [name='menu'],
  [name='shortcuts'] {
    position: absolute;
    display: block;
  }

  [name='empty'] {
    position: absolute;
    inset: 0;
    display: grid;
    place-content: center;
    justify-items: center;
    padding: 24px;
    text-align: center;
    pointer-events: none;
  }
  .sketch {
    width: 168px;
    margin-bottom: 12px;
    fill: ${tokens.node};
    stroke: ${tokens.nodeBorder};
    stroke-linecap: round;
    stroke-width: 1.5;
  }
  .sketch .next {
    fill: none;
    stroke: ${tokens.accent};
    stroke-dasharray: 3 5;
  }
  [name='empty'] b {
    font-size: 16px;
    font-weight: 600;
  }
  [name='empty'] p {
    max-width: 290px;
    margin: 4px 0 0;
    color: ${tokens.muted};
  }

  .narrow {
    grid-template: auto minmax(0, 1fr) auto auto / minmax(0, 1fr);
  }
  .narrow .top {
    flex-wrap: wrap;
    gap: 0 4px;
  }
  .narrow [name='toolbar'] {
    /* Too wide to share a row with the search, and leaves room for the save status. */
    flex-basis: calc(100% - 48px);
    order: 1;
  }
  .narrow flow-search {
    flex: 1 1 90px;
    min-width: 0;
    margin-left: 4px;
  }
  .narrow [name='tools'] {
    inset: auto 12px 12px auto;
    translate: none;
  }
  /* Notes keep off the tools and the controls. */
  .stage .notes {
    max-height: min(70%, 100% - 52px);
  }
  .stage:has([name='tools']) .notes {
    max-width: min(624px, 100% - 116px);
  }
  .narrow .stage:has([name='tools']) .notes {
    right: 54px;
    max-width: calc(100% - 54px);
  }
  .narrow .stage {
    grid-area: 2 / 1;
  }
  .narrow [name='pages'] {
    grid-area: 3 / 1;
  }
  /* An open panel leaves little of the canvas as it is. */
  .narrow:has(> :is(.left, .text, .right):not([hidden])) [name='pages'] {
    display: none;
  }
  .narrow :is(.left, .right) {
    display: block;
    grid-area: 4 / 1;
    width: auto;
    max-height: 250px;
    overflow: auto;
    border: 0;
    border-top: 1px solid ${hairline};
  }
  .narrow:has(> .text) {
    grid-template-rows: auto minmax(0, 1fr) auto minmax(0, 1fr);
  }
  .narrow .text {
    grid-area: 4 / 1;
    width: auto;
    border: 0;
    border-top: 1px solid ${hairline};
  }
  /* The toolbar's button closes it. */
  .narrow .text header {
    display: none;
  }
  .narrow flow-palette {
    width: auto;
  }
  .narrow flow-history {
    max-height: 200px;
  }
  @media print {
    .frame {
      display: block;
    }
    .stage {
      height: 100%;
    }
    .frame > :is(.top, .left, .text, .right, [name='pages']),
    .stage > :not(slot:not([name])) {
      display: none !important;
    }
  }
`;
