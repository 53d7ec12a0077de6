/** The format numbers six colours, and leaves their shades to the app. */
export const PRESETS: Readonly<Record<string, string>> = {
  1: '#e5484d',
  2: '#ef7a1a',
  3: '#e0b000',
  4: '#2fa968',
  5: '#12a5c4',
  6: '#8e5be8',
};
