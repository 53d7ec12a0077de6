import type { Graph } from '../../extend.js';
import type { Cell } from './cell.js';
import { nameOf, type Fault } from './faults.js';

/** A message names this many nodes at most. */
const MOST_NAMED = 12;

interface Visit {
  cell: Cell;
  consumers: Iterator<Cell>;
  /** Its place on the stack of cells that are in no finished component, and the lowest place that it leads back to. */
  index: number;
  lowest: number;
}

/**
 * Finds the cycles among the waiting cells downstream of some, as strongly connected components (Tarjan). It pauses
 * after each move, so that a long search can be spread over many slices.
 */
export function* findCycles(starts: Iterable<Cell>): Generator<void, Cell[][]> {
  const cycles: Cell[][] = [];
  const indexes = new Map<Cell, number>();
  const open: Cell[] = [];
  const trail: Visit[] = [];
  const enter = (cell: Cell): void => {
    const index = open.push(cell) - 1;
    indexes.set(cell, index);
    trail.push({ cell, consumers: cell.consumers.values(), index, lowest: index });
  };
  for (const start of starts) {
    if (!start.isSettled && !indexes.has(start)) enter(start);
    for (let visit; (visit = trail.at(-1)); yield) {
      const next = visit.consumers.next();
      if (!next.done) {
        if (indexes.has(next.value)) visit.lowest = Math.min(visit.lowest, indexes.get(next.value)!);
        else if (!next.value.isSettled) enter(next.value);
        continue;
      }
      trail.pop();
      if (visit.lowest < visit.index) {
        trail.at(-1)!.lowest = Math.min(trail.at(-1)!.lowest, visit.lowest);
        continue;
      }
      const component = open.splice(visit.index);
      for (const cell of component) indexes.set(cell, Infinity);
      if (component.length > 1 || visit.cell.consumers.has(visit.cell)) cycles.push(component);
    }
  }
  return cycles;
}

/** Names the nodes of a cycle in the document's order. Dots and sockets are left out, unless there is nothing else. */
export function describeCycle(graph: Graph, cells: readonly Cell[]): Fault & { nodes: readonly string[] } {
  const steps = cells.filter(({ role }) => role === 'step');
  const ids = new Set((steps.length ? steps : cells).map(({ id }) => id));
  const nodes = [...ids].sort((a, b) => graph.rankOf(a) - graph.rankOf(b));
  const names = nodes.slice(0, MOST_NAMED).map((id) => nameOf(graph, id));
  const rest = nodes.length > MOST_NAMED ? ` and ${nodes.length - MOST_NAMED} more` : '';
  return { code: 'cycle', reason: `it is on a cycle of ${names.join(', ')}${rest}.`, nodes };
}
