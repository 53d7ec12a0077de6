import { lookUp } from '../common/loose.js';

type Values = Readonly<Record<string, string>>;

const BARE = { fillColor: 'none', strokeColor: 'none' };
const TEXT = { ...BARE, align: 'left', verticalAlign: 'top' };
const BELOW = { verticalLabelPosition: 'bottom', verticalAlign: 'top' };

const tinted = (fillColor: string, gradientColor: string, strokeColor: string): Values => ({
  fillColor,
  gradientColor,
  strokeColor,
});

/** What a bare name in a style, such as `text`, says of a cell's look. */
const NAMED: Readonly<Record<string, Values>> = {
  text: TEXT,
  edgeLabel: { ...TEXT, fontSize: '11' },
  group: { ...BARE, verticalAlign: 'top' },
  swimlane: { fontStyle: '1' },
  label: { fontStyle: '1', align: 'left', spacingLeft: '52' },
  icon: { ...BELOW, spacingTop: '6' },
  image: BELOW,
  line: { strokeWidth: '4', verticalAlign: 'top', spacingTop: '8' },
  gray: tinted('#f5f5f5', '#b3b3b3', '#666666'),
  blue: tinted('#dae8fc', '#7ea6e0', '#6c8ebf'),
  green: tinted('#d5e8d4', '#97d077', '#82b366'),
  turquoise: tinted('#d5e8d4', '#67ab9f', '#6a9153'),
  yellow: tinted('#fff2cc', '#ffd966', '#d6b656'),
  orange: tinted('#ffcd28', '#ffa500', '#d79b00'),
  red: tinted('#f8cecc', '#ea6b66', '#b85450'),
  pink: tinted('#e6d0de', '#b5739d', '#996185'),
  purple: tinted('#e1d5e7', '#8c6c9c', '#9673a6'),
};

/** The values that a name stands for. A `plain-` colour lacks only the shadow and the gloss, which are not drawn. */
export const valuesNamed = (name: string): Values => lookUp(NAMED, name.replace(/^plain-/, '')) ?? {};
