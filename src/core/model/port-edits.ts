import { FlowError, quote } from './errors.js';
import { isObject } from './json.js';
import { existing, removeEdgesOn, renameOnEdges, selfAndInstances, update } from './operations.js';
import { describe } from './read-record.js';
import type { NodeRecord, PortRecord } from './records.js';
import type { Store } from './store.js';
import { rowsOf } from './structure.js';
import type { Transactions } from './transactions.js';

// The edits of one port. Each must run inside `transactions.transact`.

function nodeWith(transactions: Transactions, id: string, name?: string): NodeRecord {
  transactions.assume(String(id));
  const node = existing(transactions.store, 'node', id);
  const definition = transactions.store.definitionOf(node);
  if (definition) {
    const complaint = `it has the ports of its definition, so change those of node ${quote(definition.id)}.`;
    throw new FlowError('fixed-port', `${describe('node', node.id)}: ${complaint}`, node.id);
  }
  if (name !== undefined && !transactions.store.portOf(node, name))
    throw new FlowError('unknown-port', `${describe('node', node.id)} has no port ${quote(name)}.`, node.id);
  return node;
}

const lists = ({ ports }: NodeRecord, name: string): boolean => !!ports?.some((port) => port.name === name);

/** The ports that a record may hold. Those that a type works out would stop following the record once it did. */
function listablePortsOf(store: Store, node: NodeRecord): PortRecord[] {
  const { ports = [] } = store.complete('node', node);
  return ports.filter(({ name }) => lists(node, name) || store.typeOriginOfPort(node, name) !== 'function');
}

/** An instance keeps the value of an input's control under the port's name. */
function renameValue(transactions: Transactions, { id, data }: NodeRecord, from: string, to: string): void {
  if (!isObject(data) || !Object.hasOwn(data, from) || Object.hasOwn(data, to)) return;
  const entries = Object.entries(data).map(([key, value]) => [key === from ? to : key, value] as const);
  update(transactions, 'node', id, { data: Object.fromEntries(entries) });
}

export function addPort(transactions: Transactions, id: string, port: PortRecord, index: number): void {
  const node = nodeWith(transactions, id);
  update(transactions, 'node', id, { ports: listablePortsOf(transactions.store, node).toSpliced(index, 0, port) });
}

export function updatePort(transactions: Transactions, id: string, name: string, patch: Partial<PortRecord>): void {
  const { store } = transactions;
  const node = nodeWith(transactions, id, name);
  const origin = store.originOfPort(node, name);
  const refuse = (code: string, complaint: string): never => {
    throw new FlowError(code, `${describe('node', node.id)}: ${complaint}`, node.id);
  };
  if (origin === 'function' && !lists(node, name))
    refuse('fixed-port', `its type works out port ${quote(name)}, so change the fields that it follows from.`);
  const { name: newName = name, ...fields } = patch;
  const next: Partial<NodeRecord> = {};
  if (newName !== name) {
    if (store.portOf(node, newName)) refuse('duplicate-port', `two ports are named ${quote(newName)}.`);
    for (const holder of selfAndInstances(store, node.id)) renameOnEdges(transactions, holder, 'port', name, newName);
    for (const instance of store.instancesOf(node.id)) renameValue(transactions, instance, name, newName);
    if (origin === 'row')
      next.rows = rowsOf(store.complete('node', node))!.map((row) =>
        row.name === name ? { ...row, name: String(newName) } : row,
      );
  }
  const ports = listablePortsOf(store, node);
  const index = ports.findIndex((port) => port.name === name);
  if (index >= 0) next.ports = ports.with(index, { ...ports[index], ...fields, name: newName });
  else if (Object.keys(fields).length) next.ports = [...ports, { name: newName, ...fields }];
  update(transactions, 'node', id, next);
}

export function removePort(transactions: Transactions, id: string, name: string): void {
  const { store } = transactions;
  const node = nodeWith(transactions, id, name);
  const origin = store.originOfPort(node, name);
  for (const holder of selfAndInstances(store, node.id)) removeEdgesOn(transactions, holder, (port) => port === name);
  if (origin === 'row') {
    const rows = rowsOf(store.complete('node', node))!.filter((row) => row.name !== name);
    update(transactions, 'node', id, { rows });
  } else if (!origin || lists(node, name)) {
    update(transactions, 'node', id, { ports: listablePortsOf(store, node).filter((port) => port.name !== name) });
  }
}
