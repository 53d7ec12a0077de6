import { messageOf, quote, type EdgeRecord, type Graph } from '../../extend.js';
import { GATE, type Cell, type Copy, type InputKey, type Settings, type Wire } from './cell.js';
import { nameOf, type Fault } from './faults.js';
import type { Outline } from './outline.js';
import { readNode, unwiredValues } from './records.js';
import type { NodeTask, RunOptions } from './types.js';

/** All that a cell's result follows from, besides the results of other cells. */
export interface Wiring {
  wires: Wire[];
  settings: Settings;
  task?: NodeTask;
}

/** Reads a cell's wires and settings from the document. */
export class WiringReader {
  constructor(
    private readonly graph: Graph,
    private readonly outline: Outline,
    private readonly tasks: ReadonlyMap<string, NodeTask>,
    private readonly nodeTypes: RunOptions['nodeTypes'],
  ) {}

  read(cell: Cell): Wiring {
    const wiring: Wiring = { wires: [], settings: {} };
    try {
      if (cell.role === 'step') this.readStep(cell, wiring);
      else if (cell.role === 'input') this.readInput(cell, wiring);
      else if (cell.role === 'gate') this.addWires(wiring, cell, (edge) => edge.targetPort === undefined);
      else if (!cell.inside) this.addWires(wiring, cell);
    } catch (error) {
      // Only the `ports` function of a type can throw here.
      wiring.settings.fault = { code: 'invalid-ports', reason: `its type gave no ports. ${messageOf(error)}` };
    }
    const owner = cell.role === 'gate' ? cell.copy.cells.get(cell.id)!.owner : cell.owner;
    if (owner && !cell.inside) wiring.wires.push({ source: owner.inside!.gate, output: undefined, input: GATE });
    return wiring;
  }

  private readStep(cell: Cell, wiring: Wiring): void {
    const node = readNode(this.graph, cell.id, this.nodeTypes);
    const { type, data, ports, group } = node;
    wiring.task = type === undefined ? undefined : this.tasks.get(type);
    wiring.settings = {
      type,
      data,
      // Not those of its content, which become known whenever it is first drawn.
      ports: this.graph.getNode(cell.id)!.ports?.map(({ name }) => name),
      values: unwiredValues(node, ports),
    };
    this.addWires(wiring, cell);
    if (wiring.task) return;
    const isWired = this.graph.edgesOf(cell.id).some((edge) => this.isWire(edge));
    if (!isWired && (type === undefined || group)) wiring.settings = { isAbsent: true };
    else wiring.settings.fault = missingFunction(type);
  }

  /** An input socket takes the edges that end on its subgraph's port. */
  private readInput({ owner, port }: Cell, wiring: Wiring): void {
    if (!owner || port === undefined) return;
    const node = readNode(this.graph, owner.id, this.nodeTypes);
    const named = node.ports?.filter(({ name }) => name === port);
    wiring.settings.values = unwiredValues(node, named);
    this.addWires(wiring, owner, (edge) => edge.targetPort === port);
  }

  /** Adds a wire for each edge that ends on a cell's node, in the document's order. */
  private addWires(wiring: Wiring, { id, copy, role }: Cell, accepts?: (edge: EdgeRecord) => boolean): void {
    const { graph } = this;
    const edges = graph
      .edgesOf(id, { direction: 'in' })
      .filter((edge) => this.isWire(edge) && (accepts?.(edge) ?? true));
    for (const { source: from, sourcePort: output, targetPort } of edges.sort(
      (a, b) => graph.rankOf(a.id) - graph.rankOf(b.id),
    )) {
      const input: InputKey = role === 'step' ? targetPort : undefined;
      const source = this.find(from!, copy);
      if (!source) {
        const reason = `an edge leads to it from ${nameOf(graph, from!)}, which is inside a definition. Use an output of an instance.`;
        wiring.settings.fault = { code: 'edge-from-definition', reason };
      } else if (source.inside && output !== undefined && !source.settings.fault)
        wiring.wires.push({ source: source.outputNamed(output), output, input });
      else wiring.wires.push({ source, output, input });
    }
  }

  /** An edge with a free end, or one on an edge or an annotation, is only a drawing. */
  private isWire({ source, target }: EdgeRecord): boolean {
    return this.outline.places.has(source!) && this.outline.places.has(target!);
  }

  /** The cell of a node as seen from a copy: in that, or in one around it. */
  private find(id: string, from: Copy): Cell | undefined {
    for (let copy: Copy | undefined = from; copy; copy = copy.instance?.copy) {
      const cell = copy.cells.get(id);
      if (cell) return cell;
    }
    return undefined;
  }
}

function missingFunction(type: string | undefined): Fault {
  const reason =
    type === undefined ? 'it has edges, but no type.' : `there is no function for its type ${quote(type)}.`;
  return { code: 'no-function', reason };
}
