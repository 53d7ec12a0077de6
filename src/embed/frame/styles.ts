import { mixColors, tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';
import { commonStyles } from '../common/styles.js';

export const styles = css`
  ${commonStyles}
  /* In a parent that fits its content, such as a flexbox, this asks for all the width that there is. */
  :host::before {
    content: '';
    float: left;
    display: grid;
    grid-template-columns: minmax(0, 100vw);
  }
  .place {
    position: relative;
    contain: inline-size;
  }
  .content {
    display: flex;
    flex-direction: column;
  }
  /* A view can measure itself here while the page still shows what stands in for it. */
  .place.is-waiting {
    overflow: clip;
    visibility: hidden;
  }
  .is-waiting > .content {
    position: absolute;
    width: 100%;
  }
  .stage {
    position: relative;
    flex: none;
    height: var(--height);
    isolation: isolate;
  }
  .stage > slot {
    display: block;
    height: 100%;
  }
  .stage.has-more::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 1px solid ${tokens.nodeBorder};
    border-radius: 12px;
    pointer-events: none;
  }
  .stage > button {
    position: absolute;
    z-index: 2;
    top: 8px;
    right: 8px;
  }
  .place .stage:not(.has-more, :hover, :focus-within) > button {
    opacity: 0;
    pointer-events: none;
  }

  .more {
    position: absolute;
    z-index: 1;
    display: grid;
    place-items: center;
    /* A canvas has its buttons in bars, which the signs keep clear of. */
    margin-block: var(--_top-bar, 0) var(--_bottom-bar, 0);
    border-radius: 12px;
    background: linear-gradient(var(--towards), transparent, ${mixColors(tokens.edge, 26, 'transparent')});
    color: ${tokens.muted};
    pointer-events: none;
  }
  .more .icon {
    padding: 3px;
    border-radius: 50%;
    background: ${tokens.node};
    box-shadow: 0 0 0 1px ${tokens.nodeBorder};
    rotate: var(--turn);
    cursor: pointer;
    pointer-events: auto;
  }
  .more.right {
    --towards: to right;
    --turn: 0deg;
    inset: 0 0 0 auto;
    width: 28px;
  }
  .more.bottom {
    --towards: to bottom;
    --turn: 90deg;
    inset: auto 0 0;
    height: 28px;
  }
  .more.left {
    --towards: to left;
    --turn: 180deg;
    inset: 0 auto 0 0;
    width: 28px;
  }
  .more.top {
    --towards: to top;
    --turn: 270deg;
    inset: 0 0 auto;
    height: 28px;
  }

  dialog {
    width: 100%;
    max-width: none;
    height: 100%;
    max-height: none;
    margin: 0;
    padding: 0;
    border: 0;
    background: ${tokens.background};
    color: inherit;
    overscroll-behavior: contain;
  }
  dialog .content {
    height: 100%;
  }
  dialog .stage {
    flex: 1;
    min-height: 0;
    height: auto;
  }
  dialog .stage > slot {
    position: absolute;
    inset: 0;
  }
  dialog .stage::after {
    display: none;
  }
  dialog .more {
    border-radius: 0;
  }
  dialog .below {
    max-height: 45%;
    overflow: auto;
    padding-inline: max(16px, 50% - 360px);
  }

  .outline,
  .color-probe {
    position: absolute;
    width: 1px;
    height: 1px;
    margin: 0;
    padding: 0;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
    user-select: none;
  }
  .color-probe {
    transition: color 1ms;
  }

  @media print {
    .content {
      break-inside: avoid;
    }
    .stage:not(.has-canvas) {
      height: auto;
    }
    .more,
    .stage::after {
      display: none;
    }
  }
`;
