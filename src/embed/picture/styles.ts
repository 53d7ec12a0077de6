import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';
import { commonStyles } from '../common/styles.js';

export const styles = css`
  ${commonStyles}
  :host {
    height: 100% !important;
  }
  /* In the page it never scrolls up or down, which would take the page's own scroll. */
  .scroller {
    display: flex;
    height: 100%;
    overflow: auto hidden;
    border-radius: 12px;
    direction: ltr;
    letter-spacing: normal;
    word-spacing: normal;
    text-transform: none;
    font-style: normal;
    scrollbar-width: none;
    -webkit-tap-highlight-color: transparent;
  }
  .scroller.has-more {
    cursor: grab;
    -webkit-user-select: none;
    user-select: none;
  }
  .scroller.is-full-screen {
    overflow: auto;
    border-radius: 0;
    overscroll-behavior: contain;
  }
  .scroller > svg {
    flex: none;
    padding: var(--padding);
    margin: auto;
  }
  g {
    transition: opacity 150ms;
  }
  .is-faint {
    opacity: 0.35;
  }
  .is-dim {
    opacity: 0.2;
  }
  a {
    cursor: pointer;
  }
  a text {
    text-decoration: underline;
  }
  a:hover text {
    text-decoration-color: ${tokens.accent};
  }
  a:focus-visible {
    outline-offset: 2px;
  }
  .zoom {
    position: absolute;
    z-index: 2;
    right: 8px;
    bottom: 8px;
    display: flex;
    gap: 6px;
  }
  @media (prefers-reduced-motion: reduce) {
    g {
      transition: none;
    }
  }
  @media print {
    .scroller > svg {
      max-width: 100%;
      height: auto !important;
      max-height: 90vh;
    }
    .is-faint,
    .is-dim {
      opacity: 1;
    }
  }
`;
