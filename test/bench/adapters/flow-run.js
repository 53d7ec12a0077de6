// flow-elements with a run: the plain cards under a stream of statuses, and a chain that runs with no canvas.
import { canvas, load as loadCanvas } from './flow.js';

// With no `settled`, since a canvas under such a stream never is.
export { dom, mount, painter } from './flow.js';

const PER_SECOND = 1000;
const STATUSES = ['waiting', 'running', 'done', 'running', 'failed', 'skipped', 'done'];
let kit, started, graph, runner, last;
let sent = 0;

export async function load() {
  await loadCanvas();
  const modules = await Promise.all(['model', 'run'].map((name) => import(`${location.origin}/dist/cdn/${name}.js`)));
  kit = Object.assign({}, ...modules);
}

/** As from a server: a few at a time, between frames. Each node has a mark from the start, and each that is done, values on its wires. */
export async function startStatuses() {
  const display = kit.showRun(canvas);
  const { nodes } = canvas.graph;
  const send = (count) => {
    const status = STATUSES[count % STATUSES.length];
    const { id } = nodes[(count * 379) % nodes.length];
    display.update({ id, status, outputs: status === 'done' ? { out: count } : undefined, error: 'No answer.' });
  };
  while (sent < nodes.length) send(sent++);
  await new Promise((done) => setTimeout(done, 1000));
  started = { time: performance.now(), sent };
  setInterval(() => {
    while (sent - started.sent < ((performance.now() - started.time) / 1000) * PER_SECOND) send(sent++);
  }, 4);
}

export async function statusRate() {
  await new Promise((done) => setTimeout(done, 10));
  return ((sent - started.sent) / (performance.now() - started.time)) * 1000;
}

export function makeChain(n) {
  const ports = [
    { name: 'a', kind: 'in' },
    { name: 'sum', kind: 'out' },
  ];
  const nodes = Array.from({ length: n }, (_, index) => ({ id: `${index}`, type: 'add', data: { b: 1 }, ports }));
  const edges = nodes
    .slice(1)
    .map(({ id }) => ({ source: `${id - 1}`, sourcePort: 'sum', target: id, targetPort: 'a' }));
  [graph, last] = [new kit.Graph({ nodes, edges }), n - 1];
}

async function timeUntilSum(act, sum) {
  const start = performance.now();
  act();
  await runner.settled;
  const time = performance.now() - start;
  if (runner.outputsOf(`${last}`).sum !== sum) throw new Error('the chain has the wrong sum');
  return time;
}

const add = ({ a = 0 }, { node }) => ({ sum: a + node.data.b });

export const runChain = () => timeUntilSum(() => (runner = kit.createRunner(graph, { add })), last + 1);
export const editChain = () => timeUntilSum(() => graph.mergeData(`${last - 10}`, { b: 2 }), last + 2);
