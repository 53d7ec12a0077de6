import type { Diagram, NodeRecord } from 'flow-elements';

export interface Task {
  title: string;
  done: boolean;
}

export const ORDERS: Diagram = {
  version: 1,
  nodes: [
    { id: 'order', x: 30, y: 100, label: 'Order placed' },
    { id: 'pack', x: 250, y: 40, label: 'Pack' },
    { id: 'bill', x: 250, y: 160, label: 'Send the bill' },
  ],
  edges: [{ id: 'first', source: 'order', sourcePort: 'out', target: 'pack', targetPort: 'in' }],
};

/** The same for the editor, where no markup gives the nodes their ports. */
export const sketchOf = ({ nodes, edges }: Diagram): Diagram => ({
  version: 1,
  nodes: nodes.map((node) => ({
    ...node,
    ports: [
      { name: 'in', kind: 'in' },
      { name: 'out', kind: 'out' },
    ],
  })),
  edges,
});

/** Tasks in rows of a hundred, each joined to the one before it. */
export function tasks(count: number): Diagram<Task> {
  const nodes = Array.from({ length: count }, (_, index): NodeRecord<Task> => {
    const [x, y] = [30 + (index % 100) * 240, 40 + Math.floor(index / 100) * 150 + (index % 2) * 50];
    return { id: `t${index}`, type: 'task', x, y, data: { title: `Task ${index + 1}`, done: false } };
  });
  const edges = nodes.flatMap(({ id }, index) =>
    index % 100 ? { id: `to-${id}`, source: `t${index - 1}`, sourcePort: 'out', target: id, targetPort: 'in' } : [],
  );
  return { version: 1, nodes, edges };
}

export const countDone = ({ nodes }: Diagram<Task>): number => nodes.filter(({ data }) => data?.done).length;
