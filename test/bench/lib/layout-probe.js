// Runs in the page, for the layout and the packet cases. The whole scene is in view.
/* global adapter */
import { overlappingOf } from '../layout/measures.mjs';
import { randomFrom, seededGraph } from '../layout/seeded-graphs.mjs';
import { painted } from './probe.js';

let canvas, settings, started;
const random = randomFrom(6);

/** A seeded graph that starts as a grid. */
function gridOf(family, n) {
  const columns = Math.ceil(Math.sqrt(n));
  const { nodes, edges } = seededGraph(family, n);
  const placeOf = (index) => ({ x: (index % columns) * 220, y: Math.floor(index / columns) * 110 });
  return { nodes: nodes.map((node, index) => ({ ...node, ...placeOf(index) })), edges };
}

/** `view` is an algorithm, or for `layout-huge` a family of graphs. */
export async function prepare({ n, view, steps }) {
  await adapter.load();
  const [algorithm, family] = steps === 'layout-huge' ? ['flow', view] : [view, 'tree'];
  settings = { n, view, algorithm };
  const isForPackets = view.endsWith('tails');
  canvas = await adapter.mount(
    document.getElementById('stage'),
    gridOf(family, isForPackets ? 40 : n),
    isForPackets ? '<flow-packets></flow-packets>' : '',
  );
  if (isForPackets)
    await Promise.all([canvas.layOut({ algorithm: 'organic', spacing: 90, duration: 0 }), canvas.fitView()]);
  await painted();
}

/** From the call, with nothing of it loaded, until the result is fitted and painted. */
export async function layOut() {
  const tasks = [0];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)));
  await new Promise((resolve) => setTimeout(resolve));
  observer.observe({ type: 'longtask' });
  const start = performance.now();
  const reports = [start];
  const options = { algorithm: settings.algorithm, duration: 0, onProgress: () => reports.push(performance.now()) };
  const [wasApplied] = await Promise.all([canvas.layOut(options), canvas.fitView()]);
  const end = performance.now();
  await canvas.settled;
  await painted();
  const wall = performance.now() - start;
  await painted();
  if (!wasApplied) throw new Error('The layout was not applied.');
  return {
    wall,
    longest: Math.max(...tasks),
    overlapping: overlappingOf(canvas.graph.nodes.map(({ id }) => canvas.boundsOf(id))),
    applied: end - start,
    reports: reports.length - 1,
    silence: Math.max(...reports.map((time, index) => (reports[index + 1] ?? end) - time)),
  };
}

/** Resolves to the middle of the Cancel button, once that shows and the algorithm has told of some progress. */
export async function startLayout() {
  let done = 0;
  const onProgress = (share) => (done = share);
  started = { layout: canvas.layOut({ algorithm: settings.algorithm, onProgress }) };
  canvas.addEventListener('flow-change', () => (started.hasChanged = true));
  let button;
  while (!done || !(button = canvas.shadowRoot.querySelector('[part~=progress] button'))) await painted();
  const { x, y, width, height } = button.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

export const isCancelled = async () => !(await started.layout) && !started.hasChanged;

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
