import { css, mixColors, tokens } from '../../extend.js';

export const layoutStyles = css`
  [part='progress'],
  [part='layout-failure'] {
    position: absolute;
    inset: 20px 0 auto;
    z-index: 1;
    display: flex;
    align-items: center;
    gap: 12px;
    width: fit-content;
    margin: auto;
    padding: 5px 5px 5px 14px;
    border-radius: 10px;
    background: ${tokens.node};
    box-shadow:
      0 0 0 1px ${tokens.nodeBorder},
      0 4px 12px #0f152a1a;
    color: ${tokens.muted};
  }
  [part='layout-failure'] {
    box-sizing: border-box;
    max-width: min(520px, 90%);
    background: ${mixColors(tokens.danger, 8, tokens.node)};
    box-shadow:
      0 0 0 1px ${mixColors(tokens.danger, 45, tokens.node)},
      0 4px 12px #0f152a1a;
    color: ${tokens.text};
    font-size: 13px;
  }
  .layout-bar {
    width: 96px;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: ${mixColors(tokens.accent, 18, tokens.node)};
  }
  .layout-bar i {
    display: block;
    width: 35%;
    height: 100%;
    border-radius: inherit;
    background: ${tokens.accent};
  }
  @media (prefers-reduced-motion: no-preference) {
    .layout-bar.endless i {
      animation: sweep 1.1s ease-in-out infinite;
    }
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 290%;
    }
  }
  :is([part='progress'], [part='layout-failure']) button {
    padding: 3px 10px;
    border: 0;
    border-radius: 6px;
    background: none;
    color: ${tokens.text};
    font: inherit;
    cursor: pointer;
  }
  :is([part='progress'], [part='layout-failure']) button:hover {
    background: ${mixColors(tokens.accent, 12, tokens.node)};
  }
  @media print {
    [part='layout-failure'] {
      display: none;
    }
  }
`;
