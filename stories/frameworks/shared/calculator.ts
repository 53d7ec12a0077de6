// What the four node editors share: the types' ports, the first graph, and the functions that run it.
import type { Diagram, NodeRecord, NodeType, PortRecord } from 'flow-elements';
import type { NodeFunctions } from 'flow-elements/run';

export interface Values {
  value?: number;
  factor?: number;
  terms?: number;
}

const input = (name: string): PortRecord => ({ name, kind: 'in', dataType: 'number', whenFull: 'replace' });
const OUT: PortRecord = { name: 'out', kind: 'out', dataType: 'number' };

export const FACTOR = { type: 'number', default: 2 } as const;

/** Each example adds its own components to these. */
export const TYPES = {
  number: {
    defaults: { label: 'Number', width: 150 },
    ports: () => [{ ...input('value'), control: { type: 'number' } }, OUT],
  },
  sum: {
    defaults: { label: 'Sum', portRows: true },
    ports: ({ data }) => [...Array.from({ length: data?.terms ?? 2 }, (_, index) => input(`term${index + 1}`)), OUT],
  },
  scale: {
    defaults: { label: 'Scale' },
    ports: () => [input('in'), { ...input('factor'), layout: 'inline', control: FACTOR }, OUT],
  },
} satisfies Record<string, NodeType<Values>>;

export const withOneMoreTerm = ({ data }: NodeRecord<Values>): Values => ({ ...data, terms: (data?.terms ?? 2) + 1 });

export const FUNCTIONS: NodeFunctions<Values> = {
  number: ({ value }) => ({ out: value }),
  sum: (terms, { node }) => ({
    out: TYPES.sum.ports(node).reduce((total, { name }) => total + Number(terms[name] ?? 0), 0),
  }),
  scale: (inputs) => {
    if (inputs['in'] === undefined) throw new Error('There is nothing to scale.');
    return { out: Number(inputs['in']) * Number(inputs['factor']) };
  },
};

export const CALCULATION: Diagram<Values> = {
  version: 1,
  nodes: [
    { id: 'price', type: 'number', x: 40, y: 70, label: 'Price', data: { value: 5 } },
    { id: 'tip', type: 'number', x: 40, y: 260, label: 'Tip', data: { value: 1 } },
    { id: 'double', type: 'scale', x: 320, y: 70 },
    { id: 'total', type: 'sum', x: 700, y: 90 },
  ],
  edges: [
    { id: 'to-double', source: 'price', sourcePort: 'out', target: 'double', targetPort: 'in' },
    { id: 'to-total', source: 'double', sourcePort: 'out', target: 'total', targetPort: 'term1' },
  ],
};
