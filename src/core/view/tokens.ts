// Each public custom property with its default. The kit only ever reads them, so any ancestor can set them.

export const accent = 'var(--flow-accent,light-dark(#4f5bea,#8b96ff))';
export const danger = 'var(--flow-danger,light-dark(#d32f45,#ff8291))';
export const success = 'var(--flow-success,light-dark(#18834b,#4fcf8b))';
export const warning = 'var(--flow-warning,light-dark(#b86a00,#f5b544))';
export const ground = 'var(--flow-background,light-dark(#f8f9fb,#131419))';
export const dots = 'var(--flow-dot-color,light-dark(#cfd3dc,#31343e))';
export const ink = 'var(--flow-text-color,light-dark(#1b1e27,#eceef3))';
export const mutedInk = 'var(--flow-muted-color,light-dark(#5f6677,#a0a6b6))';
export const card = 'var(--flow-node-background,light-dark(#fff,#20222a))';
export const cardBorder = 'var(--flow-node-border-color,light-dark(#d6d9e1,#3a3d49))';
export const wire = 'var(--flow-edge-color,light-dark(#878ea0,#787f92))';
export const font = 'var(--flow-font,400 14px/20px Inter,ui-sans-serif,system-ui,sans-serif)';

export function mix(color: string, percent: number, rest: string): string {
  return `color-mix(in srgb,${color} ${percent}%,${rest})`;
}

/** The fill and the border of a node with this `color`. */
export const fillOf = (tint: string): string => mix(tint, 11, card);
export const borderOf = (tint: string): string => mix(tint, 65, cardBorder);
