// One run: a fresh context and page; mount, memory, then zoom, drag and pan with real input.
import { writeFileSync } from 'node:fs';
import { check, LEFT, limited, near, openSession } from './session.mjs';

const MOVES = 60;
const CYCLE = 6;
const WHEEL = 131.5; // d3-zoom and flow-elements turn this into a factor of 1.2, the step the other adapters are set to
const METRICS = {
  main: 'TaskDuration',
  script: 'ScriptDuration',
  style: 'RecalcStyleDuration',
  layout: 'LayoutDuration',
};

const spent = (from, to, count = 1) =>
  Object.fromEntries(Object.entries(METRICS).map(([key, name]) => [key, ((to[name] - from[name]) * 1000) / count]));

/** MOVES steps, or fewer (in whole cycles) once `cap` seconds have passed. */
async function timed({ call, metrics, cap, isEachTimed }, step) {
  const [before, start] = [await metrics(), performance.now()];
  let [moves, slowest, last] = [0, 0, before];
  do {
    await step(++moves);
    const now = isEachTimed ? await metrics() : last;
    [slowest, last] = [Math.max(slowest, spent(last, now).main), now];
  } while (moves < MOVES && (moves % CYCLE || performance.now() - start < cap * 1000));
  const wall = (performance.now() - start) / moves;
  await call('probe.painted().then(probe.painted)'); // deferred work counts as main-thread time
  return { ...spent(before, await metrics(), moves), wall, moves, slowest };
}

/** Presses at `from`, passes the drag threshold untimed, then times the moves. The middle card must follow. */
async function pull(session, from, dx, dy) {
  const { call, mouse, input } = session;
  const at = (i) => ({ x: from.x + (i + 2) * dx, y: from.y + (i + 2) * dy });
  await mouse('mouseMoved', from);
  await mouse('mousePressed', from, { ...LEFT, clickCount: 1 });
  for (const i of [-1, 0]) await input('pointermove', 'mouseMoved', at(i), LEFT);
  await call('probe.painted()');
  const was = await call('probe.card()');
  const figures = await timed(session, (i) => input('pointermove', 'mouseMoved', at(i), LEFT));
  await mouse('mouseReleased', at(figures.moves), { button: 'left', clickCount: 1 });
  await call('probe.settle()');
  const goal = { x: was.x + figures.moves * dx, y: was.y + figures.moves * dy };
  check(near(await call('probe.card()'), goal, 6), 'card did not follow the mouse');
  check(await call('probe.edgesAttached()'), 'edges did not follow the card');
  return figures;
}

async function zoom(session) {
  const { page, call, mouse, input } = session;
  const was = await call('probe.card()');
  const turn = (deltaY) => input('wheel', 'mouseWheel', was, { deltaX: 0, deltaY });
  const scaleAtRest = async () => {
    await page.waitForTimeout(250); // wheel-end timers and throttles
    await call('probe.settle()');
    return (await call('probe.card()')).width / was.width;
  };
  await mouse('mouseMoved', was);
  const figures = await timed(session, (i) => turn((i - 1) % CYCLE < CYCLE / 2 ? WHEEL : -WHEEL));
  check(Math.abs((await scaleAtRest()) - 1) < 0.2, 'wheel did not zoom back');
  await turn(WHEEL);
  check((await scaleAtRest()) < 0.9, 'wheel did not zoom out');
  await turn(-WHEEL);
  await scaleAtRest();
  return figures;
}

async function update(session, how) {
  const was = await session.call('probe.card()');
  const figures = await timed(session, (i) => session.call(`probe.moveMiddle('${how}', ${i})`));
  check(
    near(await session.call('probe.card()'), { x: was.x + figures.moves, y: was.y }, 1),
    `${how} did not move the card`,
  );
  await session.call(`probe.moveMiddle('${how}', 0)`);
  return figures;
}

/** Each step of select all, drag, delete and undo, in wall time until it is painted. The drag has six moves. */
async function bulk(session, n, result) {
  const { page, call, mouse, input } = session;
  const wall = async (name, act) => {
    const start = performance.now();
    await limited(name, act());
    result[name] = { wall: performance.now() - start };
    await limited(name, call('probe.settle()'));
  };
  await call('adapter.bulk.prepare?.()');
  await wall('select', () => call('probe.timeUntil(adapter.bulk.selectAll, () => true)'));
  const was = await call('probe.card()');
  const at = (i) => ({ x: was.x + i * 10, y: was.y + i * 5 });
  await mouse('mouseMoved', was);
  await wall('dragAll', async () => {
    await mouse('mousePressed', was, { ...LEFT, clickCount: 1 });
    for (let i = 1; i <= 6; i++) await input('pointermove', 'mouseMoved', at(i), LEFT);
    await input('pointerup', 'mouseReleased', at(6), { button: 'left', clickCount: 1 });
  });
  check(
    near(await call('probe.card()'), at(6), 15) && (await call('probe.isSpacedAsBefore()')),
    'the selection did not follow the mouse',
  );
  await call('adapter.bulk.beforeDelete?.()');
  await wall('delete', async () => {
    await page.keyboard.down('Backspace');
    await call('probe.timeUntil(() => {}, () => !probe.hasMiddle())');
    await page.keyboard.up('Backspace');
  });
  check((await call('adapter.bulk.count()')) === 0, 'not all were deleted');
  await wall('undo', () => call('probe.timeUntil(adapter.bulk.undo, probe.hasMiddle)'));
  check((await call('adapter.bulk.count()')) === n, 'not all came back');
}

async function profiled({ cdp }, file, act) {
  if (!file) return act();
  await cdp.send('Profiler.enable');
  await cdp.send('Profiler.setSamplingInterval', { interval: 200 });
  await cdp.send('Profiler.start');
  const result = await act();
  writeFileSync(file, JSON.stringify((await cdp.send('Profiler.stop')).profile));
  return result;
}

/** Presses Cancel on a layout that is under way. Gives the wall time from the press until the call has given up. */
async function cancelLayout({ call, mouse }) {
  const button = await call('probe.startLayout()');
  const start = performance.now();
  await mouse('mousePressed', button, { ...LEFT, clickCount: 1 });
  await mouse('mouseReleased', button, { ...LEFT, buttons: 0, clickCount: 1 });
  const isCancelled = await call('probe.isCancelled()');
  const wall = performance.now() - start;
  check(isCancelled, 'Cancel did not stop the layout');
  return wall;
}

const PACKET_FRAMES = 180;

/** `steps` is `mount`, `gestures`, `bulk`, `schema`, `routing`, `layout`, `layout-huge`, `packets`, `statuses` or `chain`. A run that fails or takes too long keeps its figures so far. */
export async function measure(browser, options) {
  const { n, view, steps, cap, shot, profile } = options;
  const page = await browser.newPage();
  const result = {};
  try {
    page.on('pageerror', (error) => (result.pageError ??= error.message));
    const session = { ...(await openSession(page, options)), cap, isEachTimed: steps === 'routing' };
    const { cdp, call, metrics } = session;
    const step = (name, act) => limited(name, profiled(session, profile && `${profile}-${name}.cpuprofile`, act));

    if (steps === 'layout' || steps === 'layout-huge') {
      if (steps === 'layout-huge') result.progress = { cancel: await step('cancel', () => cancelLayout(session)) };
      const { wall, longest, overlapping, ...progress } = await step('layout', () => call('probe.layOut()'));
      if (shot) await page.screenshot({ path: shot });
      result.progress = { ...result.progress, ...progress };
      return Object.assign(result, { layout: { wall }, tasks: { longest }, quality: { overlapping } });
    }
    if (steps === 'packets') {
      await step('start', () => call('probe.startPackets(), probe.watchPackets(60)'));
      const before = await metrics();
      const { fewest, interval } = await step('packets', () => call(`probe.watchPackets(${PACKET_FRAMES})`));
      result.packets = { frame: spent(before, await metrics()).main / PACKET_FRAMES, interval };
      if (shot) await page.screenshot({ path: shot });
      check(fewest > n * 0.9, `only ${fewest} packets were drawn`);
      return result;
    }
    if (steps === 'chain') {
      await call(`adapter.makeChain(${n})`);
      await call('probe.takeLongestTask()');
      result.run = { wall: await step('run', () => call('adapter.runChain()')) };
      result.edit = { wall: await step('edit', () => call('adapter.editChain()')) };
      result.tasks = { longest: await call('probe.takeLongestTask()') };
      return result;
    }
    if (steps === 'schema') {
      result.mount = { wall: await step('mount', () => call('probe.mount()')) };
      if (shot) await page.screenshot({ path: shot });
      result.quality = { elements: await call('probe.countElements()') };
      result.drag = await step('drag', async () => pull(session, await call('probe.card()'), -4, -2));
      return result;
    }
    if (steps === 'routing') {
      result.route = { wall: await step('route', () => call('probe.route()')) };
      if (shot) await page.screenshot({ path: shot });
      result.quality = await call('probe.quality()');
      result.drag = await step('drag', async () => pull(session, await call('probe.card()'), 3, 2));
      return result;
    }

    const before = await metrics();
    const wall = await step('mount', () => call('probe.mount()'));
    result.mount = { wall, ...spent(before, await metrics()) };
    await limited('mount', call('probe.settle()'));
    if (shot) await page.screenshot({ path: shot });
    const [is, should] = [await call('probe.card()'), await call('probe.expectedCard()')];
    check(near(is, should, 2) && Math.abs(is.width - should.width) < 2, 'wrong viewport after mount');
    check(await call('probe.edgesAttached()'), 'edges not on their ports after mount');

    await cdp.send('HeapProfiler.collectGarbage');
    const { JSHeapUsedSize, Nodes } = await metrics();
    result.memory = { heapMB: JSHeapUsedSize / 1e6, domNodes: Nodes };

    if (steps === 'bulk')
      await profiled(session, profile && `${profile}-bulk.cpuprofile`, () => bulk(session, n, result));
    if (steps === 'statuses') {
      await step('start', () => call('adapter.startStatuses()'));
      result.drag = await step('drag', async () => pull(session, await call('probe.card()'), -4, -2));
      result.statuses = { rate: await call('adapter.statusRate()') };
      if (shot) await page.screenshot({ path: shot });
      check(result.statuses.rate > 950, `only ${result.statuses.rate} statuses a second`);
    }
    if (steps !== 'gestures') return result;
    await call('probe.takeLongestTask()');
    result.zoom = await step('zoom', () => zoom(session));
    for (const how of view === 'work' && (await call('!!adapter.update')) ? ['update', 'assign'] : []) {
      result[how] = await step(how, () => update(session, how));
    }
    result.drag = await step('drag', async () => pull(session, await call('probe.card()'), -4, -2));
    result.pan = await step('pan', async () => pull(session, await call('probe.blankPoint()'), 6, 3));
    result.tasks = { longest: await call('probe.takeLongestTask()') };
  } catch (error) {
    result.stopped = error.message.split('\n')[0];
  } finally {
    await page.close();
  }
  return result;
}
