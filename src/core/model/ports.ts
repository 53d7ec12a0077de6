import type { NodeRecord, PortRecord, TableRow } from './records.js';
import { rowsOf } from './structure.js';

// A node's ports are those that it declares, and its rows. No record lists the ports of rows.

/** What gives a node a port, if not its own `ports` or its type's defaults. */
export type PortOrigin = 'row' | 'function' | 'content';

interface TablePorts {
  declared: readonly PortRecord[];
  all: readonly PortRecord[];
  ofRows: ReadonlyMap<string, PortRecord>;
}

const NONE: readonly PortRecord[] = Object.freeze([]);
/** Lists of rows are frozen, and outlive a move of their table. */
const known = new WeakMap<readonly TableRow[], TablePorts>();
const indexes = new WeakMap<readonly PortRecord[], ReadonlyMap<string, PortRecord>>();
/** Most nodes have a few ports, and an index for each would cost more than it saves. */
const MOST_UNINDEXED = 32;

/** Each edge of a node asks this, so it must not take longer as the ports grow in number. */
function findPort(ports: readonly PortRecord[], name: string): PortRecord | undefined {
  if (ports.length <= MOST_UNINDEXED) return ports.find((port) => port.name === name);
  if (!indexes.has(ports)) indexes.set(ports, new Map(ports.map((port) => [port.name, port])));
  return indexes.get(ports)!.get(name);
}

/** A declared port gives the row of its name its rules, and may keep it to the left or the right. */
function portOfRow(name: string, declared: PortRecord | undefined): PortRecord {
  const side = declared?.side === 'left' || declared?.side === 'right' ? declared.side : 'auto';
  const port: PortRecord = { ...declared, name, side };
  // The row's cells are its label.
  delete port.label;
  return Object.freeze(port);
}

function tablePortsOf(node: Readonly<NodeRecord>): TablePorts | undefined {
  const [rows, declared] = [rowsOf(node), node.ports ?? NONE];
  if (!rows?.length) return undefined;
  if (known.get(rows)?.declared !== declared) {
    const byName = new Map(declared.map((port) => [port.name, port]));
    const ofRows = new Map(rows.map(({ name }) => [name, portOfRow(name, byName.get(name))]));
    const all = Object.freeze([...ofRows.values(), ...declared.filter(({ name }) => !ofRows.has(name))]);
    known.set(rows, { declared, all, ofRows });
  }
  return known.get(rows);
}

/** All the ports of a node whose type has had its say: first its rows, then the others. */
export function portsOf(node: Readonly<NodeRecord>): readonly PortRecord[] {
  return tablePortsOf(node)?.all ?? node.ports ?? NONE;
}

export function portNamed(node: Readonly<NodeRecord>, name: string | undefined): PortRecord | undefined {
  if (name === undefined) return undefined;
  return tablePortsOf(node)?.ofRows.get(name) ?? findPort(node.ports ?? NONE, name);
}

export function hasRow(node: Readonly<NodeRecord>, name: string): boolean {
  return tablePortsOf(node)?.ofRows.has(name) ?? false;
}
