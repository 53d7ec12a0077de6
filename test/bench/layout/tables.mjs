// The rows of the tables that set `flow` beside ELK and dagre, and the targets that are worked out from them.
import { ALGORITHMS, LAYOUT_CASES, SIZES } from './cases.mjs';
import { medianOf, sumOf } from './measures.mjs';
import { FAMILIES } from './seeded-graphs.mjs';

const NAMES = { flow: 'flow', layered: 'ELK', dagre: 'dagre' };
const COMPARED = ['crossings', 'pairs', 'length', 'area'];
const MEASURES = [...COMPARED, 'bends', 'merged', 'through', 'covered'];
/** Lengths are shown in thousands of pixels, and areas in millions of square pixels. */
const UNITS = { length: 1e3, area: 1e6 };

/** How many times as fast as ELK `flow` is meant to be. */
const LEAD = 10;

const whole = (value) => (value === undefined ? '–' : Math.round(value).toLocaleString('en'));
const ratio = (value, digits = 2) => (value === Infinity ? '∞' : value >= 0 ? `${value.toFixed(digits)}×` : '–');
const casesOf = (steps) => LAYOUT_CASES.filter((each) => each.steps === steps);

function timeTable(runsOf) {
  const timeOf = (adapter, n, view) => {
    const runs = runsOf({ adapter, n, view, steps: 'layout-time' });
    const { stopped, limit } = runs.find((run) => run.stopped) ?? {};
    const median = (what) => medianOf(runs.map((run) => run[what]));
    return stopped ? { stopped, limit } : { wall: median('wall'), engine: median('engine') };
  };
  const [rows, targets] = [[], []];
  for (const n of SIZES) {
    for (const family of FAMILIES) {
      const times = ALGORITHMS.map((algorithm) => timeOf(algorithm, n, family));
      if (!times.some(({ wall, stopped }) => wall ?? stopped)) continue;
      const [ours, theirs] = times;
      const lead = (theirs.wall ?? theirs.limit) / ours.wall;
      const engines = theirs.engine / ours.engine;
      const growth = n === SIZES[0] ? NaN : ours.wall / timeOf('flow', SIZES[0], family).wall;
      // A layout that was stopped would have taken longer, so the lead is only the least that it can be.
      const sign = theirs.limit && ours.wall ? '> ' : '';
      const name = `${family}, ${whole(n)}`;
      const cells = times.map(({ wall, stopped }) => stopped ?? whole(wall));
      rows.push([name, ...cells, sign + ratio(lead, 1), ratio(engines, 1), ratio(growth, 1)]);
      // A least lead that is under the target says nothing about it.
      if (!sign || lead >= LEAD)
        targets.push({ name: `Layout, ${name}, time: ELK ÷ flow`, value: lead, target: LEAD, isFloor: true });
      targets.push(
        { name: `Layout, ${name}, engines alone: ELK ÷ flow`, value: engines, target: LEAD, isFloor: true },
        { name: `Layout, ${family}, time: 10,000 ÷ 1,000`, value: growth, target: 15 },
      );
    }
  }
  return { head: ['Graph', ...Object.values(NAMES), 'ELK ÷ flow', 'engines', 'growth'], rows, targets };
}

/** `flow` over ELK, on the graphs that both laid out. Two zeros make a ratio of 1. */
function ratiosOf(graphs, what) {
  const both = graphs.filter(({ flow, layered }) => !flow.stopped && !layered.stopped);
  const divide = (ours, theirs) => (ours === theirs ? 1 : ours / theirs);
  const totalOf = (algorithm) => sumOf(both.map((graph) => graph[algorithm][what]));
  return {
    sum: both.length ? divide(totalOf('flow'), totalOf('layered')) : NaN,
    median: medianOf(both.map(({ flow, layered }) => divide(flow[what], layered[what]))),
    better: both.filter(({ flow, layered }) => flow[what] < layered[what] * 0.99).length,
    worse: both.filter(({ flow, layered }) => flow[what] * 0.99 > layered[what]).length,
  };
}

function qualityTables(runsOf) {
  const [sums, ratios, targets] = [[], [], []];
  const add = (name, graphs) => {
    const cellOf = (what) =>
      ALGORITHMS.map((algorithm) => {
        const { stopped } = graphs.map((graph) => graph[algorithm]).find((each) => each.stopped) ?? {};
        return stopped ?? whole(sumOf(graphs.map((graph) => graph[algorithm][what])) / (UNITS[what] ?? 1));
      }).join(' / ');
    sums.push([name, graphs.length, ...MEASURES.map(cellOf)]);
    const cells = COMPARED.map((what) => ratiosOf(graphs, what));
    ratios.push([
      name,
      ...cells.flatMap(({ sum, median, better, worse }) => [ratio(sum), ratio(median), `${better} : ${worse}`]),
    ]);
  };
  for (const each of casesOf('layout-quality')) {
    const [{ graphs, stopped } = {}] = runsOf(each);
    if (stopped) sums.push([each.view, stopped, ...MEASURES.map(() => '–')]);
    if (!graphs) continue;
    if (each.view !== 'real') {
      add(`${each.view}, ${whole(each.n)}`, graphs);
      continue;
    }
    add('real', graphs);
    // `flow` lays out a pool whatever is asked for, so there it would be held against itself.
    const withoutPools = graphs.filter(({ hasPools }) => !hasPools);
    if (withoutPools.length && withoutPools.length < graphs.length) add('real, without pools', withoutPools);
    for (const what of COMPARED) {
      const name = `Layout, real graphs without pools, ${what}: flow ÷ ELK`;
      targets.push({ name, value: ratiosOf(withoutPools, what).sum, target: 1.15 });
    }
  }
  return [
    { head: ['flow / ELK / dagre', 'graphs', ...MEASURES], rows: sums, targets },
    { head: ['flow ÷ ELK', ...COMPARED.flatMap((what) => [what, 'median', 'better : worse'])], rows: ratios },
  ];
}

function stabilityTable(runsOf) {
  const [rows, targets, all] = [[], [], []];
  const add = (name, additions) => {
    const mean = (who, what) => sumOf(additions.map((each) => each[who][what])) / additions.length;
    const share = (what) => mean('stable', what) / mean('layered', what);
    rows.push([
      name,
      ...['stable', ...ALGORITHMS].map((who) => whole(mean(who, 'moved'))),
      ...['moved', 'within'].map((what) => ratio(share(what))),
      ['stable', 'flow'].map((who) => mean(who, 'crossings').toFixed(1)).join(' / '),
    ]);
    return share('moved');
  };
  const head = ['Added to', 'stable', ...Object.values(NAMES), 'stable ÷ ELK', 'within', 'crossings'];
  for (const each of casesOf('layout-stable')) {
    const [{ additions, stopped } = {}] = runsOf(each);
    if (stopped) rows.push([each.view, stopped, ...head.slice(2).map(() => '–')]);
    if (!additions) continue;
    add(each.view, additions);
    all.push(...additions);
  }
  const ofKind = (kind) => all.filter((each) => each.kind === kind);
  for (const kind of new Set(all.map(({ kind }) => kind))) add(`all, as ${kind}`, ofKind(kind));
  if (all.length)
    targets.push({ name: 'Layout, one node more, moved: stable ÷ ELK', value: add('all', all), target: 0.1 });
  return { head, rows, targets };
}

/** `runsOf(case)` gives what that case's runs gave. Each table has a `head` and `rows`, and may have `targets`. */
export function layoutTables(runsOf) {
  return [timeTable(runsOf), ...qualityTables(runsOf), stabilityTable(runsOf)].filter(({ rows }) => rows.length);
}
