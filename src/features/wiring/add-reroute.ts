import {
  FlowError,
  isObject,
  originOf,
  quote,
  type Command,
  type CommandArguments,
  type DrawnEdge,
  type ExtensionContext,
  type Point,
} from '../../extend.js';

type Argument = CommandArguments['add-reroute'];

/** From a dot's top left to its middle, in diagram units. */
const DOT_RADIUS = 6;

/** Cuts an edge in two with a dot, which lies on its line. Each half keeps the bends that a person gave it. */
function addDot({ graph, scene, input, attempt }: ExtensionContext, edge: DrawnEdge, near: Point | undefined): void {
  const line = scene.routeOf(edge).path.flatten();
  const cut = near ? line.nearest(near).distance : scene.middleOf(edge);
  const point = line.pointAt(cut);
  const group = input.containerAt(point);
  const origin = originOf(group);
  const place = (axis: 'x' | 'y'): number => Math.round((point[axis] - origin[axis] - DOT_RADIUS) * 2) / 2;
  const bends = graph.getEdge(edge.id)!.waypoints?.filter(({ auto }) => !auto) ?? [];
  const before = bends.filter((bend) => line.nearest(bend).distance < cut);
  const after = bends.filter((bend) => !before.includes(bend));
  let id: string;
  const edit = (): void => {
    ({ id } = graph.addNode({ reroute: true, x: place('x'), y: place('y'), parent: group?.id }));
    input.splice(edge.id, id);
    const [second] = graph.edgesOf(id, { direction: 'out' });
    if (before.length) graph.updateEdge(edge.id, { waypoints: before });
    if (after.length) graph.updateEdge(second!.id, { waypoints: after });
  };
  attempt('add-reroute', edit, (refusal) => refusal || input.select([id]));
}

export function addRerouteCommand(context: ExtensionContext): Command {
  const { input } = context;
  const edgeIn = (argument: unknown): DrawnEdge | undefined => {
    const { edge: id } = (isObject(argument) ? argument : {}) as Argument;
    const item = id === undefined ? input.onlySelected : context.scene.get(String(id));
    if (item?.kind !== 'edge' || item.hidden || item.record.locked) return undefined;
    // In a tree, a dot would become somebody's parent.
    return item.target?.givenPlace?.isArranged ? undefined : item;
  };
  return {
    can: (argument) => !input.isReadonly && !!edgeIn(argument),
    run(argument) {
      const { at } = (isObject(argument) ? argument : {}) as Argument;
      if (at != null && !(Number.isFinite(at.x) && Number.isFinite(at.y)))
        throw new FlowError('invalid-argument', `add-reroute takes a point { x, y } as at, not ${quote(at)}.`);
      addDot(context, edgeIn(argument)!, at);
    },
  };
}
