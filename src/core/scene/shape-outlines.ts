import { checkedPoints, sizeIn } from '../geometry/args.js';
import type { Box, Size } from '../geometry/box.js';
import { decisionOutline, type Outline } from '../geometry/outline.js';
import { Path } from '../geometry/path.js';
import { readPathData } from '../geometry/path-data.js';
import { INK, shapes } from '../geometry/shapes/built-in.js';
import { roomIn } from '../geometry/shapes/room.js';
import { ROOMS } from '../geometry/shapes/sizes.js';
import { shapeRegistry, type Shape, type StrategyArgs } from '../geometry/strategies.js';
import { isAnnotation, strategyName } from '../model/records.js';
import type { Environment } from './environment.js';
import { StrategyErrors } from './strategy-errors.js';
import type { Flaw, SceneNode } from './items.js';
import { textStyleOf } from './node-style.js';
import { layOutText } from './node-text.js';

/** The room for text decides the size of a node that has none, so it is found at a size that does not depend on that. */
const USUAL_SIZE: Size = { width: 160, height: 100 };
/** Outlines pile up as nodes are resized. Past this many of one shape, the cache starts over. */
const MOST_KEPT = 2000;

function trace(shape: Shape, { width, height }: Size, args: StrategyArgs): Path[] {
  const drawn = shape({ width, height }, args);
  if (typeof drawn === 'string') return readPathData(drawn);
  const corners = checkedPoints(drawn);
  if (corners.length < 3) throw new Error('it gave fewer than three corners');
  return [Path.through([...corners, corners[0]!])];
}

/** A circle in a box that is not square leaves part of the box empty. */
function roomInCircle({ width, height }: Size): Box {
  const side = Math.min(width, height) * ROOMS.circle!.width;
  const [across, down] = [side / width || 1, side / height || 1];
  return { x: (1 - across) / 2, y: (1 - down) / 2, width: across, height: down };
}

/** Where a `text` node's label and description are, if they are inside it. */
function textBoxOf(node: SceneNode, room: Box, environment: Environment): Box | undefined {
  const input = { record: node.record, room };
  const style = textStyleOf(input, environment);
  const { box } = layOutText(input, style, node, environment);
  return box.height && !style.side ? box : undefined;
}

/** Works out the outlines of nodes. Those of one shape and size share theirs. */
export class ShapeOutlines {
  private readonly outlines = new WeakMap<Shape, Map<string, Outline>>();
  private readonly flaws = new WeakMap<SceneNode, Flaw[]>();

  outlineOf(node: SceneNode, environment: Environment): Outline | undefined {
    const { shape: strategy = 'rectangle', width, height } = node.record;
    const name = strategyName(strategy)!;
    const isBuiltIn = !shapeRegistry.get(name);
    this.flaws.delete(node);
    if (isBuiltIn && name === 'rectangle') return undefined;
    if (isBuiltIn && name === 'decision') return decisionOutline(node);

    const faults = new StrategyErrors();
    const outline = faults.run(shapeRegistry, shapes, strategy, (shape, args) => {
      const key = JSON.stringify([strategy, node.width, node.height, width, height]);
      let known = this.outlines.get(shape);
      if (!known || known.size > MOST_KEPT) this.outlines.set(shape, (known = new Map<string, Outline>()));
      if (known.has(key)) return known.get(key);
      const [path, ...details] = trace(shape, node, args) as [Path];
      const size = { width: width ?? USUAL_SIZE.width, height: height ?? USUAL_SIZE.height };
      const stock = name === 'circle' && width !== undefined && height !== undefined ? roomInCircle(size) : ROOMS[name];
      const room = (isBuiltIn && stock) || roomIn(trace(shape, size, args), size);
      const lineWidth = shape === shapes.ink ? Math.min(sizeIn(args, 'width', INK.width), INK.widest) : undefined;
      return known.set(key, { points: path.flatten().points, path, details, room, lineWidth }).get(key);
    });
    if (!outline) this.flaws.set(node, faults.found);
    return outline && name === 'text' && isAnnotation(node)
      ? { ...outline, textBox: textBoxOf(node, outline.room, environment) }
      : outline;
  }

  flawsOf(node: SceneNode): readonly Flaw[] {
    return this.flaws.get(node) ?? [];
  }
}
