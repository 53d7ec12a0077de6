import {
  encloses,
  isObject,
  isSubgraph,
  randomId,
  type Command,
  type EdgeRecord,
  type ExtensionContext,
  type PortRecord,
} from '../../extend.js';
import { attemptStep, selectWithRing } from './attempt.js';
import { isMatched, portsOf, stageMatch } from './match.js';
import { nextPlaceFor } from './socket-places.js';
import { limitAfter } from './socket-types.js';
import { firstFree, nameFrom, newPortName, portNameOf, socketFor, socketsOf, type Way } from './sockets.js';

/** The id of the subgraph that is on show, if a person may change its ports. */
export function editableSubgraph({ canvas, graph, doc, input }: ExtensionContext): string | undefined {
  const { scope } = canvas;
  const node = scope === undefined || input.isReadonly ? undefined : graph.getNode(scope);
  return node && isSubgraph(node) && !doc.recordWithDefaults(node.id)!.locked ? node.id : undefined;
}

/** Shows all of the subgraph if a node is out of view. */
function bringIntoView(context: ExtensionContext, id: string): void {
  const { view } = context;
  const box = context.scene.nodes.get(id)?.bounds;
  if (box && !encloses(view.visibleArea, box)) void context.canvas.fitView({ maxZoom: view.viewport.zoom });
}

/** Adds a port and its socket to the subgraph on show. `wire` is an edge that lacks one end, which the socket then is. */
export function addSocket(context: ExtensionContext, way: Way, fields: Partial<PortRecord>, wire?: EdgeRecord): void {
  const { graph, input, message } = context;
  const subgraph = editableSubgraph(context)!;
  const sockets = socketsOf(graph, subgraph);
  const names = new Set([...portsOf(context, subgraph).map(({ name }) => name), ...sockets.map(portNameOf)]);
  const isName = (name: string): boolean => names.has(name);
  const isLabel = (text: string): boolean => sockets.some((each) => each.socket === way && each.label === text);
  const port: PortRecord = {
    ...fields,
    name:
      fields.name === undefined
        ? newPortName(context, nameFrom(fields.label, way), isName)
        : firstFree(fields.name, isName),
    label: firstFree(fields.label ?? fields.name ?? message(`socket-${way}`), isLabel, ' '),
    kind: way,
  };
  const socket = socketFor(graph, subgraph, way, port);
  const [hadRing, end] = [!!input.ring, way === 'in' ? 'source' : 'target'];
  attemptStep(context, `add-${way}put`, {
    // An edge that comes with a new node is a drop, which gives it the fields of `newEdge`.
    cause: wire && 'drop',
    edit() {
      graph.addPort(subgraph, port);
      graph.addNode({ ...socket, ...nextPlaceFor(context, socket) });
      if (wire && way === 'out') graph.updatePort(socket.id, port.name, limitAfter(context, wire.source));
      if (wire) graph.addEdge({ ...wire, id: randomId('edge'), [end]: socket.id, [`${end}Port`]: port.name });
    },
    isApplied: () => !!graph.getNode(socket.id),
    after() {
      selectWithRing(context, [socket.id], hadRing);
      bringIntoView(context, socket.id);
    },
  });
}

/** The commands for the subgraph on show. Those that add take a label, or the fields of the port. */
export function socketCommands(context: ExtensionContext): Record<string, Command> {
  const add = (way: Way): Command => ({
    can: () => editableSubgraph(context) !== undefined,
    run: (given) =>
      addSocket(context, way, typeof given === 'string' ? { label: given } : isObject(given) ? given : {}),
  });
  return {
    'add-input': add('in'),
    'add-output': add('out'),
    'match-sockets': {
      can() {
        const subgraph = editableSubgraph(context);
        return subgraph !== undefined && !isMatched(context, subgraph);
      },
      run() {
        const subgraph = editableSubgraph(context)!;
        attemptStep(context, 'match-sockets', {
          edit: () => stageMatch(context, subgraph),
          isApplied: () => isMatched(context, subgraph),
          after: () => void context.canvas.fitView({ maxZoom: context.view.viewport.zoom }),
        });
      },
    },
  };
}
