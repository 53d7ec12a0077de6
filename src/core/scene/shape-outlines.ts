import { sizeIn } from '../geometry/args.js';
import type { Box, Size } from '../geometry/box.js';
import { decisionOutline, type Outline } from '../geometry/outline.js';
import { givenLength, INK, shapes } from '../geometry/shapes/built-in.js';
import { trace } from '../geometry/shapes/drawing.js';
import { Orientation } from '../geometry/shapes/orientation.js';
import { roomIn } from '../geometry/shapes/room.js';
import { ROOMS } from '../geometry/shapes/sizes.js';
import { shapeRegistry, type Shape, type StrategyArgs } from '../geometry/strategies.js';
import { isAnnotation, strategyName, type NodeRecord } from '../model/records.js';
import type { Environment } from './environment.js';
import { StrategyErrors } from './strategy-errors.js';
import type { Flaw, SceneNode } from './items.js';
import { textStyleOf } from './node-style.js';
import { layOutText } from './node-text.js';
import { leastSizeOf } from './node-size.js';
import { loadedSets, setShapeOf, shapeSetOf } from './shape-sets.js';

/** The room for text decides the size of a node that has none, so it is found at a size that does not depend on that. */
const USUAL_SIZE: Size = { width: 160, height: 100 };
/** Outlines pile up as nodes are resized. Past this many of one shape, the cache starts over. */
const MOST_KEPT = 2000;

/** A circle in a box that is not square leaves part of the box empty. */
function roomInCircle({ width, height }: Size): Box {
  const side = Math.min(width, height) * ROOMS.circle!.width;
  const [across, down] = [side / width || 1, side / height || 1];
  return { x: (1 - across) / 2, y: (1 - down) / 2, width: across, height: down };
}

function findRoom(shape: Shape, record: NodeRecord, args: StrategyArgs, isApps: boolean): Box {
  const { width, height } = record;
  const name = strategyName(record.shape)!;
  const usual = setShapeOf(record.shape) ? leastSizeOf(record)! : USUAL_SIZE;
  const size = { width: width ?? usual.width, height: height ?? usual.height };
  if (!isApps && name === 'circle' && width !== undefined && height !== undefined) return roomInCircle(size);
  // A slant or a lid of another size leaves another room. Text keeps clear of a note's fold by itself.
  const stock = !isApps && (givenLength(args, 'size') === undefined || name === 'note') && ROOMS[name];
  if (stock) return new Orientation(args).room(stock);
  const { path, details = [], room } = trace(shape, size, args, isApps);
  return room ?? roomIn([path, ...details], size);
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
    if (isBuiltIn && strategy === 'decision') return decisionOutline(node);

    const set = shapeSetOf(strategy);
    // The canvas says so if a set does not come.
    if (set && !loadedSets.has(set)) return undefined;

    const faults = new StrategyErrors();
    const inSet = setShapeOf(strategy);
    const outline = faults.run(shapeRegistry, inSet ? { [name]: inSet.draw } : shapes, strategy, (shape, args) => {
      const key = JSON.stringify([strategy, node.width, node.height, width, height]);
      let known = this.outlines.get(shape);
      if (!known || known.size > MOST_KEPT) this.outlines.set(shape, (known = new Map<string, Outline>()));
      if (known.has(key)) return known.get(key);
      const traced = trace(shape, node, args, !isBuiltIn);
      const room = findRoom(shape, node.record, args, !isBuiltIn);
      const lineWidth = shape === shapes.ink ? Math.min(sizeIn(args, 'width', INK.width), INK.widest) : undefined;
      return known.set(key, { ...traced, points: traced.path.flatten().points, room, lineWidth }).get(key);
    });
    if (!outline) this.flaws.set(node, faults.found);
    if (!outline || !isAnnotation(node)) return outline;
    const isFrame = outline.drawing?.body.fill === 'none' && !outline.drawing.body.line;
    if (name !== 'text' && !isFrame) return outline;
    return { ...outline, isFrame, textBox: textBoxOf(node, outline.room, environment) };
  }

  flawsOf(node: SceneNode): readonly Flaw[] {
    return this.flaws.get(node) ?? [];
  }
}
