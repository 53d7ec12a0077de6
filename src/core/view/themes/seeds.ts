/** A theme's `color-scheme`, and the three colours that all its tokens follow from. */
export type Seeds = readonly [scheme: 'light' | 'dark', background: string, text: string, accent: string];

/** `light`, `dark` and `auto` are the tokens' own defaults, and so have no seeds. */
export const SEEDS: Readonly<Record<string, Seeds>> = {
  paper: ['light', '#f7f4ed', '#26221b', '#9a4a12'],
  linen: ['light', '#faf5f0', '#2b211e', '#a63d40'],
  sand: ['light', '#f4ecdb', '#2a2212', '#805606'],
  honey: ['light', '#fff6dc', '#2b2008', '#8f5700'],
  peach: ['light', '#fff0e8', '#33190f', '#b53d0d'],
  blossom: ['light', '#fdf0f4', '#321420', '#b81d5d'],
  orchid: ['light', '#f9f0fb', '#2a1332', '#9027b0'],
  lavender: ['light', '#f3f1fd', '#1e1838', '#6240d6'],
  sky: ['light', '#edf5fd', '#0f2034', '#0b62c4'],
  glacier: ['light', '#ebf6f8', '#0c242b', '#076d85'],
  lagoon: ['light', '#e9f7f3', '#0a2620', '#077063'],
  mint: ['light', '#eef9f0', '#10261a', '#12743d'],
  meadow: ['light', '#f3f7e8', '#1c250e', '#4a6f0c'],
  sage: ['light', '#eef1ec', '#1a211b', '#3d6950'],
  fog: ['light', '#eef1f5', '#171d27', '#44597f'],
  newsprint: ['light', '#f3f3f2', '#161616', '#2c2c2c'],
  contrast: ['light', '#ffffff', '#000000', '#0030c0'],
  ocean: ['dark', '#0a1a2b', '#e2f0fb', '#4cb8ff'],
  forest: ['dark', '#0e1c15', '#e3f2e7', '#62d08b'],
  ember: ['dark', '#1d1210', '#fbeae2', '#ff8f52'],
  midnight: ['dark', '#0d1026', '#e6e9ff', '#909dff'],
  abyss: ['dark', '#05090f', '#dfeaf3', '#37d3e6'],
  blueprint: ['dark', '#0e2c57', '#f2f8ff', '#9bd4ff'],
  reef: ['dark', '#082022', '#dff6f4', '#3fd9c2'],
  moss: ['dark', '#181c0f', '#eef3dc', '#b4d651'],
  terminal: ['dark', '#060b07', '#c9f9d2', '#45f06e'],
  brass: ['dark', '#1b170d', '#f8f0d8', '#ecc04e'],
  cocoa: ['dark', '#211915', '#f5eae0', '#dfab7c'],
  wine: ['dark', '#210f16', '#fbe7ed', '#ff86a5'],
  plum: ['dark', '#1c1023', '#f4e7fb', '#d894ff'],
  neon: ['dark', '#120a22', '#f3ebff', '#ff74d4'],
  dusk: ['dark', '#1f1c30', '#efebfa', '#ffb08f'],
  slate: ['dark', '#171d26', '#e6ecf4', '#8fb5e6'],
  graphite: ['dark', '#191919', '#eeeeee', '#cfcfcf'],
  'contrast-dark': ['dark', '#000000', '#ffffff', '#ffe14d'],
};

export const PLAIN_THEMES = ['auto', 'light', 'dark'];
