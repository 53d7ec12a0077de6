const IN = { name: 'in', kind: 'in' };
const OUT = { name: 'out', kind: 'out' };

export const step = (id, x, y, fields = {}) => ({ id, label: id.toUpperCase(), x, y, ports: [IN, OUT], ...fields });
export const wire = (source, target, fields = {}) => ({
  id: `${source}-${target}`,
  source,
  sourcePort: 'out',
  target,
  targetPort: 'in',
  ...fields,
});

/** A subgraph with one input and one output, and `middle` wired between their sockets. */
export function subgraph(id, middle, fields = {}) {
  const [first, last] = [`${id}-in`, `${id}-out`];
  return {
    nodes: [
      { id, label: id.toUpperCase(), group: true, nested: true, ports: [IN, OUT], ...fields },
      { id: first, parent: id, socket: 'in', label: 'In', x: 0, y: 0, ports: [{ name: 'in', kind: 'out' }] },
      { id: last, parent: id, socket: 'out', label: 'Out', x: 480, y: 0, ports: [{ name: 'out', kind: 'in' }] },
    ],
    edges: [wire(first, middle, { sourcePort: 'in' }), wire(middle, last, { targetPort: 'out' })],
  };
}

export const joined = (...parts) => ({
  nodes: parts.flatMap(({ nodes = [] }) => nodes),
  edges: parts.flatMap(({ edges = [] }) => edges),
});

/** a → outer → z. In `outer` is `inner`, and in that is `deep`. `one` and `two` are instances of `shared`, which holds `core`. */
export const nestedDiagram = () =>
  joined(
    { nodes: [step('a', 20, 60), step('z', 520, 60)], edges: [wire('a', 'outer'), wire('outer', 'z')] },
    subgraph('outer', 'inner', { x: 250, y: 50 }),
    subgraph('inner', 'deep', { parent: 'outer', x: 230, y: 0 }),
    subgraph('shared', 'core', { definition: true }),
    {
      nodes: [
        step('deep', 240, 0, { parent: 'inner' }),
        step('core', 240, 0, { parent: 'shared' }),
        { id: 'one', instanceOf: 'shared', x: 120, y: 240 },
        { id: 'two', instanceOf: 'shared', label: 'Second', x: 400, y: 240 },
      ],
      edges: [wire('one', 'two')],
    },
  );
