import { tokens } from '../../extend.js';

/** The CSS declarations of a small round button over the diagram, centred on the point that it is moved to. */
export const ROUND_BUTTON = `
  position: absolute;
  top: 0;
  left: 0;
  /* Under the handles and the field of a label. */
  z-index: 2147483645;
  display: grid;
  place-items: center;
  box-sizing: border-box;
  width: 22px;
  height: 22px;
  margin: -11px;
  padding: 0;
  border-radius: 50%;
  outline: none;
  color: ${tokens.accent};
  cursor: pointer;
  touch-action: none;
`;
