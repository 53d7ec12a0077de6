import { differingFields, getField, sameJson, type Change, type Graph } from '../../extend.js';
import { Cell, Copy, type Wire } from './cell.js';
import type { Fault } from './faults.js';
import { refusedInstances } from './instance-limits.js';
import { PLACE_FIELDS, type Outline } from './outline.js';
import { Queue } from './queue.js';
import type { States } from './states.js';
import type { WiringReader } from './wiring.js';

const END_FIELDS = ['source', 'sourcePort', 'target', 'targetPort'] as const;

const isSameWire = (a: Wire, b: Wire): boolean => a.source === b.source && a.output === b.output && a.input === b.input;

/** Unlike `sameJson`, it takes a field that is `undefined` for one that is absent. */
const hasSameFields = (a: object = {}, b: object = {}): boolean =>
  Object.keys({ ...a, ...b }).every((name) => sameJson(getField(a, name), getField(b, name)));

/**
 * Keeps the cells and their wires in step with the document. Subgraphs are flattened, so that each port of one goes its
 * own pace. An edit only fills queues. Each step reads the document as it is now, and outdates only what differs.
 */
export class Network {
  readonly root = new Copy();
  /** The copies of each definition. */
  private readonly copies = new Map<string | undefined, Set<Copy>>([[undefined, new Set([this.root])]]);
  private refused = new Map<string, Fault>();
  private areLimitsDue = false;

  // The queues, in the order in which they are emptied.
  private unseen: Iterator<{ id: string }> | undefined;
  private readonly unread = new Queue<string>();
  private readonly unplaced = new Queue<string>();
  private readonly unfolding = new Queue<{ copy: Copy; ids: Iterator<string> }>();
  private readonly changedSources = new Queue<string>();
  private readonly changedTargets = new Queue<string>();
  private readonly unwired = new Queue<Cell>();

  constructor(
    private readonly graph: Graph,
    private readonly outline: Outline,
    private readonly reader: WiringReader,
    private readonly states: States,
  ) {}

  /** Has every node read again. */
  readAll(): void {
    this.unseen = this.graph.nodes.values();
  }

  /** Notes what an edit has touched. */
  follow(changes: readonly Change[]): void {
    for (const change of changes) {
      if (change.kind === 'node') {
        const { id, before, after, reorder } = change;
        const isMove = before && after && differingFields(before, after).every((name) => name === 'x' || name === 'y');
        if (isMove && !reorder) continue;
        this.unread.add(id);
        if (PLACE_FIELDS.some((name) => before?.[name] !== after?.[name]) || !before || !after)
          for (const child of this.graph.childrenOf(id, { deep: true })) this.unread.add(child.id);
        for (const user of this.outline.users.get(id)) this.unread.add(user);
      } else if (change.kind === 'edge') {
        const { before, after, reorder } = change;
        if (!reorder && END_FIELDS.every((name) => before?.[name] === after?.[name])) continue;
        for (const { source, target } of [before ?? after!, after ?? before!]) {
          if (target !== undefined) this.changedTargets.add(target);
          this.noteEdgeFrom(source);
        }
      }
    }
  }

  /** Does a little of the work, and returns whether there was any. */
  step(): boolean {
    return (
      this.readUnseen() ||
      this.unread.take(this.read) ||
      this.checkLimits() ||
      this.unplaced.take(this.placeEverywhere) ||
      this.unfolding.take(this.unfold) ||
      this.changedSources.take(this.rewireNeighbours) ||
      this.changedTargets.take(this.rewireEverywhere) ||
      this.unwired.take(this.wire)
    );
  }

  /** Ids of plain subgraphs, groups and pages on the path make no difference. */
  find(path: readonly string[]): Cell | undefined {
    let copy: Copy | undefined = this.root;
    for (const id of path.slice(0, -1)) {
      const cell: Cell | undefined = copy?.cells.get(id);
      if (cell?.role === 'instance') copy = cell.inside!.copy;
      else if (!this.graph.getNode(id) || this.outline.places.get(id)?.role === 'instance') return undefined;
    }
    return copy?.cells.get(path.at(-1)!);
  }

  *cells(): Generator<Cell> {
    for (const copies of this.copies.values()) for (const copy of copies) yield* copy.cells.values();
  }

  /** A node with no function has a part in the run only while it has edges. */
  private noteEdgeFrom(id: string | undefined): void {
    if (id !== undefined && !this.cellsOf(id)[0]?.task) this.changedTargets.add(id);
  }

  private cellsOf(id: string): Cell[] {
    const cells: Cell[] = [];
    for (const copy of this.copies.get(this.outline.places.get(id)?.home) ?? []) {
      const cell = copy.cells.get(id);
      if (cell) cells.push(cell);
    }
    return cells;
  }

  private readUnseen(): boolean {
    const next = this.unseen?.next();
    if (!next || next.done) return !!(this.unseen = undefined);
    this.read(next.value.id);
    return true;
  }

  private readonly read = (id: string): void => {
    const [before, cells] = [this.outline.places.get(id), this.cellsOf(id)];
    this.outline.update(id);
    const after = this.outline.places.get(id);
    if (before?.role !== after?.role || before?.home !== after?.home || before?.definition !== after?.definition) {
      for (const cell of cells) this.remove(cell);
      this.areLimitsDue ||= (before?.home ?? after?.home ?? before?.definition ?? after?.definition) !== undefined;
    }
    // The order of instances decides which of them are over the limit.
    this.areLimitsDue ||= this.refused.size > 0;
    if (after) this.unplaced.add(id);
    if (!hasSameFields(before, after)) this.changedSources.add(id);
  };

  private checkLimits(): boolean {
    if (!this.areLimitsDue) return false;
    this.areLimitsDue = false;
    const before = this.refused;
    this.refused = refusedInstances(this.graph, this.outline);
    for (const id of new Set([...before.keys(), ...this.refused.keys()])) {
      if (sameJson(before.get(id), this.refused.get(id))) continue;
      // At once, or the edit would be unfolded in it.
      const cell = this.root.cells.get(id);
      if (cell) this.remove(cell);
      this.unplaced.add(id);
      this.changedSources.add(id);
    }
    return true;
  }

  private readonly placeEverywhere = (id: string): void => {
    const place = this.outline.places.get(id);
    for (const copy of (place && this.copies.get(place.home)) ?? []) this.rewire(this.place(copy, id));
  };

  private readonly unfold = (job: { copy: Copy; ids: Iterator<string> }): void => {
    const next = job.ids.next();
    if (next.done || job.copy.instance!.isRemoved) return;
    if (this.outline.places.get(next.value)?.home === job.copy.definition) this.place(job.copy, next.value);
    this.unfolding.add(job);
  };

  /** Gives a node its cell in a copy, after the subgraphs that it is in. */
  private place(copy: Copy, id: string): Cell {
    const { role, subgraph, definition, port } = this.outline.places.get(id)!;
    const isInSubgraph = this.outline.places.get(subgraph!)?.role === 'subgraph';
    const owner = isInSubgraph ? this.place(copy, subgraph!) : copy.instance;
    let cell = copy.cells.get(id);
    if (cell && cell.owner === owner && cell.port === port) return cell;
    if (!cell) {
      copy.cells.set(id, (cell = new Cell(copy, id, role)));
      this.states.add(cell);
      if (definition !== undefined) this.open(cell, definition);
    }
    this.moveTo(cell, owner);
    cell.port = port;
    this.rewire(cell);
    return cell;
  }

  private open(cell: Cell, definition: string): void {
    const fault = cell.copy === this.root ? this.refused.get(cell.id) : undefined;
    if (fault) return void (cell.settings = { fault });
    const copy = (cell.inside!.copy = new Copy(definition, cell));
    this.copies.set(definition, (this.copies.get(definition) ?? new Set<Copy>()).add(copy));
    this.unfolding.add({ copy, ids: [...this.outline.members.get(definition)].values() });
  }

  private moveTo(cell: Cell, owner: Cell | undefined): void {
    if (cell.role === 'input' || cell.role === 'output') {
      cell.owner?.inside!.sockets.delete(cell);
      owner?.inside!.sockets.add(cell);
      for (const each of [cell.owner, owner]) if (each && cell.role === 'output') this.changedSources.add(each.id);
    }
    this.states.setOwner(cell, owner);
  }

  private remove(first: Cell): void {
    const cells = [first];
    for (const cell of cells) {
      if (cell.isRemoved) continue;
      const { gate, copy } = cell.inside ?? {};
      if (cell.role !== 'gate') cell.copy.cells.delete(cell.id);
      this.states.remove(cell);
      this.moveTo(cell, undefined);
      if (gate) cells.push(gate);
      if (!copy) continue;
      const copies = this.copies.get(copy.definition)!;
      if (copies.delete(copy) && !copies.size) this.copies.delete(copy.definition);
      for (const inner of copy.cells.values()) cells.push(inner);
    }
  }

  private readonly rewireNeighbours = (id: string): void => {
    for (const { source, target } of this.graph.edgesOf(id)) {
      if (source !== id) this.noteEdgeFrom(source);
      else if (target !== undefined) this.changedTargets.add(target);
    }
  };

  private readonly rewireEverywhere = (id: string): void => {
    for (const cell of this.cellsOf(id)) this.rewire(cell);
  };

  /** The edges to a subgraph are wires of its gate and its sockets. */
  private rewire(cell: Cell): void {
    if (!cell.inside) return this.unwired.add(cell);
    this.unwired.add(cell.inside.gate);
    for (const socket of cell.inside.sockets) this.unwired.add(socket);
  }

  private readonly wire = (cell: Cell): void => {
    if (cell.isRemoved) return;
    const { wires, settings, task } = this.reader.read(cell);
    const hasSameSettings = hasSameFields(settings, cell.settings);
    if (!hasSameSettings) cell.settings = settings;
    cell.task = task;
    if (wires.length !== cell.wires.length || !wires.every((wire, index) => isSameWire(wire, cell.wires[index]!)))
      this.states.setWires(cell, wires);
    else if (!hasSameSettings) this.states.outdate(cell);
  };
}
