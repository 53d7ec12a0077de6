import type { Extension } from '../../extend.js';

/** The tool `hand`, with which every drag pans, whatever it starts on. */
export const hand: Extension = {
  name: 'hand',
  tools: { hand: { cursor: 'grab', viewOnly: true, start: (pointer, { input }) => input.startPan(pointer) } },
};
