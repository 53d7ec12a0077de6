/** How closely a diagram with no positions is set. Lengths are in diagram pixels. */
export interface Density {
  /** The widths at which text wraps: in a box, in another shape, and on an edge. */
  column: { box: number; shape: number; edge: number };
  /** The least width of a box. */
  leastWidth: number;
  /** Between the side of a box and its text. */
  textPadding: number;
  /** Between a group's border and the nodes in it. */
  groupPadding: number;
  /** A layout's gaps: across the flow, and along it. */
  spacing: number;
  layerSpacing: number;
}

/** From the one that looks best to the one that takes least width. */
export const DENSITIES: readonly Density[] = [
  {
    column: { box: 240, shape: 130, edge: 180 },
    leastWidth: 96,
    textPadding: 16,
    groupPadding: 20,
    spacing: 32,
    layerSpacing: 48,
  },
  {
    column: { box: 130, shape: 90, edge: 110 },
    leastWidth: 64,
    textPadding: 12,
    groupPadding: 12,
    spacing: 20,
    layerSpacing: 36,
  },
  {
    column: { box: 84, shape: 64, edge: 72 },
    leastWidth: 44,
    textPadding: 8,
    groupPadding: 8,
    spacing: 12,
    layerSpacing: 32,
  },
];
