// Runs in the page, for the layout and the packet cases. The whole scene is in view.
/* global adapter */
import { painted } from './probe.js';

let canvas, settings;
let seed = 6;
const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;

/** A tree with three children to a node, in which one node in four has a second parent. It starts as a grid. */
function branching(n) {
  const columns = Math.ceil(Math.sqrt(n));
  const [nodes, edges] = [[], []];
  for (let id = 0; id < n; id++) {
    const place = { x: (id % columns) * 220, y: Math.floor(id / columns) * 110 };
    nodes.push({ id, label: `n${id}`, ...place, width: 100 + Math.round(random() * 60), height: 44 });
    const parent = Math.floor((id - 1) / 3);
    if (id) edges.push({ source: parent, target: id });
    if (parent > 3 && random() < 0.25) edges.push({ source: parent - 1 - Math.floor(random() * 3), target: id });
  }
  return { nodes, edges };
}

export async function prepare({ n, view }) {
  await adapter.load();
  settings = { n, view };
  const isForPackets = view.endsWith('tails');
  canvas = await adapter.mount(
    document.getElementById('stage'),
    branching(isForPackets ? 40 : n),
    isForPackets ? '<flow-packets></flow-packets>' : '',
  );
  if (isForPackets)
    await Promise.all([canvas.layOut({ algorithm: 'organic', spacing: 90, duration: 0 }), canvas.fitView()]);
  await painted();
}

function overlapping(boxes) {
  const found = new Set();
  boxes.sort((a, b) => a.x - b.x);
  boxes.forEach((a, index) => {
    for (let next = index + 1, b; (b = boxes[next]) && b.x < a.x + a.width; next++)
      if (a.y < b.y + b.height && b.y < a.y + a.height) found.add(a).add(b);
  });
  return found.size;
}

/** From the call, with nothing of it loaded, until the result is fitted and painted. */
export async function layOut() {
  const tasks = [0];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)));
  await new Promise((resolve) => setTimeout(resolve));
  observer.observe({ type: 'longtask' });
  const start = performance.now();
  const [wasApplied] = await Promise.all([canvas.layOut({ algorithm: settings.view, duration: 0 }), canvas.fitView()]);
  await canvas.settled;
  await painted();
  const wall = performance.now() - start;
  await painted();
  if (!wasApplied) throw new Error('The layout was not applied.');
  return {
    wall,
    longest: Math.max(...tasks),
    overlapping: overlapping(canvas.graph.nodes.map(({ id }) => canvas.boundsOf(id))),
  };
}

/** Keeps `n` packets on their way, replacing each that arrives. */
export function startPackets() {
  const packets = canvas.querySelector('flow-packets');
  const colors = ['#6366f1', '#10b981', '#f59e0b', '#f43f5e'];
  const send = () =>
    packets
      .send('0', String(13 + Math.floor(random() * 27)), {
        color: colors[Math.floor(random() * 4)],
        speed: 120 + random() * 360,
        trail: settings.view === 'tails',
      })
      .then(send);
  for (let count = 0; count < settings.n; count++) send();
}

/** Resolves after so many frames, to the fewest packets that one of them drew, and the mean time between them. */
export function watchPackets(frames) {
  const packets = canvas.querySelector('flow-packets');
  const [start, counts] = [performance.now(), []];
  return new Promise((resolve) =>
    packets.addEventListener('flow-packets-render', ({ detail }) => {
      if (counts.push(detail.drawn) === frames)
        resolve({ fewest: Math.min(...counts), interval: (performance.now() - start) / frames });
    }),
  );
}
