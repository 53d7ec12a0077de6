import { card, cardBorder, danger, mutedInk } from '../../core/view/tokens.js';
import { css } from '../../core/view/style-sheets.js';

/** The look of a note that says what went wrong. */
export const alarm = css`
  padding: 6px 10px;
  border-radius: 8px;
  background: color-mix(in srgb, ${danger} 8%, ${card});
  box-shadow:
    0 0 0 1px color-mix(in srgb, ${danger} 45%, ${card}),
    0 4px 12px #0f152a24;
  color: ${danger};
`;

export const statusStyles = css`
  /* A quick load shows nothing. */
  .loading {
    padding: 6px 14px;
    border-radius: 8px;
    background: ${card};
    box-shadow: 0 0 0 1px ${cardBorder};
    color: ${mutedInk};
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
