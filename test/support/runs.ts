// Small graphs to run.

export const PORTS = [
  { name: 'a', kind: 'in' },
  { name: 'b', kind: 'in' },
  { name: 'out', kind: 'out' },
  { name: 'other', kind: 'out' },
];

export const step = (id, type, data?, more = {}) => ({ id, type, ports: PORTS, ...(data && { data }), ...more });

/** `wire('x.out', 'y.a')`. An end with no dot has no port. */
export function wire(from, to) {
  const [[source, sourcePort], [target, targetPort]] = [from.split('.'), to.split('.')];
  return { id: `${from}>${to}`, source, target, ...(sourcePort && { sourcePort }), ...(targetPort && { targetPort }) };
}

/** A subgraph with the input `a` and the output `out`. Its sockets are `<id>-in` and `<id>-out`. */
export const subgraph = (id, more = {}) => [
  { id, group: true, nested: true, ports: [PORTS[0], PORTS[2]], ...more },
  { id: `${id}-in`, parent: id, socket: 'in', ports: [{ name: 'a', kind: 'out' }] },
  { id: `${id}-out`, parent: id, socket: 'out', ports: [{ name: 'out', kind: 'in' }] },
];

/** Functions that note their calls. A `slow` one ends when the test says so. */
export function recordedFunctions() {
  const [calls, pending] = [[], []];
  const plain = {
    number: ({ a }) => ({ out: a }),
    add: ({ a = 0, b = 0 }) => ({ out: a + b }),
    positive: ({ a }) => (a > 0 ? { out: a } : { other: a }),
    echo: (inputs) => inputs,
    fail: () => {
      throw new Error('Out of paper.');
    },
    slow: ({ a }, { node, signal }) =>
      new Promise((resolve, reject) => pending.push({ id: node.id, signal, end: () => resolve({ out: a }), reject })),
  };
  const entries = Object.entries(plain).map(([type, run]) => [
    type,
    (inputs, context) => (calls.push(context.path.join('/')), run(inputs, context)),
  ]);
  return { functions: Object.fromEntries(entries), calls, pending };
}
