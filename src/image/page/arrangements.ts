import type { Line } from '../../core/geometry/lines.js';
import type { Direction } from '../../core/geometry/sides.js';
import { layoutHintOf } from '../../core/model/layout-hint.js';
import { isPlaced, type Diagram, type NodeRecord } from '../../core/model/records.js';
import { ownDirectionOf } from '../../core/model/structure.js';
import type { Environment } from '../../core/scene/environment.js';
import type { Scene } from '../../core/scene/scene.js';
import { stillScene } from '../../formats/common/still-scene.js';
import type { LayoutOptions } from '../../layout.js';
import { refuse } from '../options.js';
import { DENSITIES, type Density } from './density.js';
import { longestWordOf, sized, widened } from './node-sizes.js';
import { isSideways, turnedDown } from './turn.js';

/** What an author may say of how a diagram is arranged. It comes from attributes, and is checked here. */
export interface Wishes {
  /** Lays all of it out. Default: only the nodes that have no position are. */
  layout?: string | LayoutOptions;
  /** The way that it runs, whatever the room. Default: as the document says, or downwards if room is short. */
  direction?: string;
  line?: string;
}

/** One way to set a diagram. */
export interface Arrangement {
  diagram: Diagram;
  /** With none, the nodes stay where they are. */
  layout?: LayoutOptions;
  density?: Density;
  direction?: Direction;
  line?: Line;
}

/** The text of edges is nearly as large as that of nodes, so that it does not keep a picture from shrinking. */
const EDGE_LABEL = { size: 13, weight: 500, height: 17 };
/** In pixels. */
const WIDEST_EDGE_LABEL = 232;
const DIRECTIONS: readonly Direction[] = ['right', 'down', 'left', 'up'];
const LINES: readonly Line[] = ['bezier', 'straight', 'step', 'smoothstep', 'avoid'];
/** A diagram with more nodes is slow to lay out and seldom fits, so only the middle density is tried. */
const MANY_NODES = 40;

export const hasNoPositions = ({ nodes }: Diagram): boolean =>
  nodes.every((node) => node.annotation === true || !isPlaced(node));

function choiceOf<Choice extends string>(
  name: string,
  value: string | undefined,
  known: readonly Choice[],
): Choice | undefined {
  if (value === undefined) return undefined;
  return known.find((each) => each === value) ?? refuse(name, `one of ${known.join(', ')}`, value);
}

/** The ways to set a diagram, in the order of preference. Each list has one direction, and grows denser. */
export function arrangementsOf(diagram: Diagram, wishes: Wishes): Arrangement[][] {
  const named = typeof wishes.layout === 'string' ? { algorithm: wishes.layout } : wishes.layout;
  const given = choiceOf('direction', wishes.direction, DIRECTIONS) ?? named?.direction;
  const line = choiceOf('line', wishes.line, LINES);
  if (!named && !hasNoPositions(diagram)) return [[{ diagram, direction: given, line }]];
  const densities = diagram.nodes.length > MANY_NODES ? DENSITIES.slice(1, 2) : DENSITIES;
  const hint = layoutHintOf(diagram.meta ?? {});
  const layout: LayoutOptions = { ...hint, ...named, direction: given ?? hint?.direction ?? 'right' };
  const listFor = (each: Diagram, options: LayoutOptions): Arrangement[] =>
    densities.map((density) => ({ diagram: each, layout: options, direction: options.direction, line, density }));
  const isTurned = given && !isSideways(given) && isSideways(hint?.direction);
  const own = listFor(isTurned ? turnedDown(diagram) : diagram, layout);
  // Rings round a middle are as wide as they are high, whichever way they are turned.
  if (!named && !given && layout.algorithm === 'radial')
    return [own, listFor(diagram, { algorithm: 'tree', direction: 'right' })];
  const canTurn = !given && [layout.direction, ...diagram.nodes.map(ownDirectionOf)].some(isSideways);
  const down = isSideways(layout.direction) ? 'down' : layout.direction;
  return canTurn ? [own, listFor(turnedDown(diagram), { ...layout, direction: down })] : [own];
}

/** In a picture a group cannot be collapsed. A padding of its own takes away the button, and the room for that. */
function withNoButton(node: NodeRecord): NodeRecord {
  const isPlain = node.group && !node.collapsed && !node.nested && !node.stack && !node.shape;
  return isPlain && (node.headerSize ?? node.labelPosition) === undefined
    ? { textPadding: [8, 12, 8, 12], ...node }
    : node;
}

export function sceneFor(
  { diagram, layout, density, direction, line }: Arrangement,
  page: Environment,
): Promise<Scene> {
  const columnFor = (text: string): number =>
    Math.min(Math.max(longestWordOf(text, EDGE_LABEL, page), density?.column.edge ?? Infinity), WIDEST_EDGE_LABEL);
  const environment = { ...page, edgeLabel: { font: EDGE_LABEL, columnFor } };
  const lanes = new Set<string | undefined>(diagram.nodes.flatMap(({ id, stack }) => (stack ? id : [])));
  const nodes = diagram.nodes
    .map((node) => (lanes.has(node.parent) ? node : withNoButton(node)))
    .map((node) => (density ? sized(node, density, environment) : widened(node, environment)));
  const gaps = density && { spacing: density.spacing, layerSpacing: density.layerSpacing };
  return stillScene({ ...diagram, nodes }, layout && { ...gaps, ...layout }, {
    direction,
    line,
    environment,
  });
}
