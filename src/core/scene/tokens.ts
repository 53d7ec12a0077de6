/** Each `--flow-*` property with its default, for use in CSS. The kit only ever reads them, so any ancestor can set them. */
export const tokens = {
  accent: 'var(--flow-accent,light-dark(#4f5bea,#8b96ff))',
  danger: 'var(--flow-danger,light-dark(#d32f45,#ff8291))',
  success: 'var(--flow-success,light-dark(#18834b,#4fcf8b))',
  warning: 'var(--flow-warning,light-dark(#b86a00,#f5b544))',
  background: 'var(--flow-background,light-dark(#f8f9fb,#131419))',
  dot: 'var(--flow-dot-color,light-dark(#cfd3dc,#31343e))',
  text: 'var(--flow-text-color,light-dark(#1b1e27,#eceef3))',
  muted: 'var(--flow-muted-color,light-dark(#5f6677,#a0a6b6))',
  node: 'var(--flow-node-background,light-dark(#fff,#20222a))',
  nodeBorder: 'var(--flow-node-border-color,light-dark(#d6d9e1,#3a3d49))',
  edge: 'var(--flow-edge-color,light-dark(#878ea0,#787f92))',
  font: 'var(--flow-font,400 14px/20px Inter,ui-sans-serif,system-ui,sans-serif)',
};

/** A CSS colour that has so many percent of one colour, and the rest of another. */
export function mixColors(color: string, percent: number, rest: string): string {
  return `color-mix(in srgb,${color} ${percent}%,${rest})`;
}

/** The fill of a node with this `color`. */
export const fillOf = (tint: string): string => mixColors(tint, 11, tokens.node);
/** Its border. */
export const borderOf = (tint: string): string => mixColors(tint, 65, tokens.nodeBorder);
