import { sameJson } from '../../core/model/json.js';
import { strategyName, type Strategy } from '../../core/model/records.js';

const upsideDown = (name: string): Strategy => ({ name, flipY: true });

/** Our shapes, by Graphviz's names. The first name is the one to write. */
const SHAPES: readonly [names: string, shape: Strategy][] = [
  ['box rect rectangle square msquare record mrecord', 'rectangle'],
  ['ellipse oval', 'ellipse'],
  ['oval', 'pill'],
  ['circle mcircle point', 'circle'],
  ['doublecircle', 'general.doubleCircle'],
  ['diamond mdiamond', 'decision'],
  ['cylinder', 'database'],
  ['note', 'note'],
  ['hexagon', 'hexagon'],
  ['parallelogram', 'parallelogram'],
  ['plaintext plain none underline', 'text'],
  ['triangle', 'general.triangle'],
  ['invtriangle', upsideDown('general.triangle')],
  ['trapezium', 'general.trapezoid'],
  ['invtrapezium', upsideDown('general.trapezoid')],
  ['egg', 'general.egg'],
  ['house', 'general.house'],
  ['invhouse', upsideDown('general.house')],
  ['pentagon', { name: 'general.regular', sides: 5 }],
  ['septagon', { name: 'general.regular', sides: 7 }],
  ['octagon', 'general.octagon'],
  ['doubleoctagon', { name: 'general.octagon', rings: 2 }],
  ['tripleoctagon', { name: 'general.octagon', rings: 3 }],
  ['rarrow cds', 'arrows.arrow'],
  ['larrow', { name: 'arrows.arrow', flipX: true }],
  ['star', 'general.star'],
  ['box3d', 'general.cube'],
  ['folder tab', 'general.folder'],
  ['component', 'uml.component'],
];
/** The shapes that have a second border, with `peripheries=2`. */
const DOUBLED = new Map<Strategy | undefined, string>([
  ['rectangle', 'general.doubleRectangle'],
  ['ellipse', 'general.doubleEllipse'],
  ['circle', 'general.doubleCircle'],
]);

export function shapeNamed(name: string): Strategy | undefined {
  return SHAPES.find(([names]) => names.split(' ').includes(name))?.[1];
}

export const doubled = (shape: Strategy | undefined): Strategy | undefined => DOUBLED.get(shape);

/** The attributes that draw one of our shapes, if Graphviz has it. */
export function attributesOfShape(shape: Strategy): { shape: string; peripheries?: number } | undefined {
  const name = strategyName(shape);
  const [single] = [...DOUBLED].find(([, double]) => double === name) ?? [];
  if (single && single !== 'circle') return { ...attributesOfShape(single)!, peripheries: 2 };
  const [names] = SHAPES.find(([, each]) => sameJson(each, shape)) ?? SHAPES.find(([, each]) => each === name) ?? [];
  return names === undefined ? undefined : { shape: names.split(' ')[0]! };
}
