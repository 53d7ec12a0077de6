/** What the drawing tools say. */
export const DRAWING_WORDS = {
  'step-drop': 'Add a node',
} as const;
