import { tokens } from '../../core/scene/tokens.js';
import { css } from '../../core/view/style-sheets.js';

/** The look of a note that says what went wrong. */
export const alarm = css`
  padding: 6px 10px;
  border-radius: 8px;
  background: color-mix(in srgb, ${tokens.danger} 8%, ${tokens.node});
  box-shadow:
    0 0 0 1px color-mix(in srgb, ${tokens.danger} 45%, ${tokens.node}),
    0 4px 12px #0f152a24;
  color: ${tokens.danger};
`;

export const statusStyles = css`
  /* A quick load shows nothing. */
  .loading {
    padding: 6px 14px;
    border-radius: 8px;
    background: ${tokens.node};
    box-shadow: 0 0 0 1px ${tokens.nodeBorder};
    color: ${tokens.muted};
    animation: appear 0.2s 0.15s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
  .failed {
    ${alarm}
  }
`;
