import { sameJson, shapeSetOf, strategyName, type FlowCanvas, type Strategy } from '../../extend.js';
import { groupOfSet } from '../base/shape-sets.js';
import { say } from '../base/words.js';
import type { AnyRecord, Property } from './property.js';

const SHAPES = 'rectangle pill ellipse circle decision database cloud note hexagon parallelogram'.split(' ');

interface Choice {
  value: string;
  label: string;
  shape: Strategy;
}

/** The other shapes of the sets that some nodes have theirs from, and each node's own if it is none of those. */
function setChoices(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Choice[] {
  const own = nodes.flatMap(({ shape }) => (shapeSetOf(shape) ? [shape!] : []));
  const listed = [...new Set(own.map((shape) => shapeSetOf(shape)!))].flatMap((set) =>
    groupOfSet(canvas, set).items.flatMap(({ label, node: { shape } }) =>
      shapeSetOf(shape) ? { value: `${set}:${label}`, label: label!, shape: shape! } : [],
    ),
  );
  const others = new Map(
    own
      .filter((shape) => !listed.some((each) => sameJson(each.shape, shape)))
      .map((shape) => [strategyName(shape)!, shape]),
  );
  const labelOf = (name: string): string => say(canvas, `option-${name.slice(name.indexOf('.') + 1)}`);
  return [...[...others].map(([value, shape]) => ({ value, label: labelOf(value), shape })), ...listed];
}

export function shapeProperty(canvas: FlowCanvas, nodes: readonly AnyRecord[]): Property {
  const choices = [
    ...SHAPES.map((value): Choice => ({ value, label: say(canvas, `option-${value}`), shape: value })),
    ...setChoices(canvas, nodes),
  ];
  const read = ({ shape }: AnyRecord): string =>
    choices.find((each) => sameJson(each.shape, shape))?.value ?? strategyName(shape) ?? 'rectangle';
  return {
    key: 'shape',
    label: say(canvas, 'field-shape'),
    type: 'select',
    isHalf: true,
    options: choices.map(({ value, label }) => ({ value, label })),
    read,
    // A node that has this shape already keeps its arguments.
    patch: (value, shown, own) => ({
      shape: read(shown) === value ? own.shape : choices.find((each) => each.value === value)?.shape,
    }),
  };
}
