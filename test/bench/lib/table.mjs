// The results as Markdown. Each figure is a median over the runs, but the longest task is the worst.
import { medianOf } from '../layout/measures.mjs';
import { layoutTables } from '../layout/tables.mjs';
import { CASES, keyOf, targets } from './cases.mjs';

const READERS = {
  heap: (run) => run.memory?.heapMB,
  slowest: (run) => run.drag?.slowest,
  ...Object.fromEntries(
    ['crossing', 'bends', 'length', 'overlap', 'overlapping', 'elements'].map((name) => [
      name,
      (run) => run.quality?.[name],
    ]),
  ),
  ...Object.fromEntries(
    ['applied', 'reports', 'silence', 'cancel'].map((name) => [name, (run) => run.progress?.[name]]),
  ),
  rate: (run) => run.statuses?.rate,
  frame: (run) => run.packets?.frame,
  interval: (run) => run.packets?.interval,
  ...Object.fromEntries(['join', 'delay', 'bytes'].map((name) => [name, (run) => run.room?.[name]])),
  ...Object.fromEntries(
    ['kB', 'requests', 'scripts', 'painted', 'text'].map((name) => [name, (run) => run.article?.[name]]),
  ),
  longest: (run) => run.tasks?.longest,
  ...Object.fromEntries(['drag', 'pan', 'zoom', 'update', 'assign'].map((name) => [name, (run) => run[name]?.main])),
  ...Object.fromEntries(
    ['mount', 'route', 'layout', 'select', 'dragAll', 'delete', 'undo', 'run', 'edit'].map((name) => [
      name,
      (run) => run[name]?.wall,
    ]),
  ),
};
const COLUMNS = {
  gestures: ['mount', 'drag', 'pan', 'zoom', 'update', 'assign', 'heap'],
  mount: ['mount', 'heap'],
  bulk: ['select', 'dragAll', 'delete', 'undo'],
  routing: ['route', 'crossing', 'bends', 'length', 'overlap', 'drag', 'slowest'],
  schema: ['mount', 'drag', 'elements'],
  layout: ['layout', 'overlapping', 'longest'],
  'layout-huge': ['applied', 'layout', 'overlapping', 'longest', 'reports', 'silence', 'cancel'],
  packets: ['frame', 'interval'],
  statuses: ['drag', 'rate'],
  chain: ['run', 'edit', 'longest'],
  room: ['join', 'delay', 'bytes'],
  articles: ['kB', 'requests', 'painted', 'text'],
};
const DIGITS = { crossing: 0, bends: 2, overlap: 0, overlapping: 0, longest: 0, elements: 0, reports: 0, requests: 0 };

const show = (value, digits = 1) =>
  value == null ? '–' : value < 20 ? value.toFixed(digits) : Math.round(value).toLocaleString('en');
const markdown = (head, rows) =>
  [head, head.map((_, i) => (i ? '--:' : ':--')), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

export function table(results) {
  const figure = (key, what) => {
    const values = (results[key] ?? []).flatMap((run) => READERS[what](run) ?? []);
    return values.length && what === 'longest' ? Math.max(...values) : medianOf(values);
  };
  const figures = Object.entries(COLUMNS).flatMap(([steps, columns]) => {
    const rows = CASES.filter((each) => each.steps === steps && results[keyOf(each)]).map((each) => {
      const runs = results[keyOf(each)];
      const notes = new Set(runs.flatMap((run) => [run.stopped, run.pageError]).filter(Boolean));
      const name = `${each.adapter}, ${each.n.toLocaleString('en')}, ${each.view}`;
      return [
        name,
        ...columns.map((what) => show(figure(keyOf(each), what), DIGITS[what])),
        [runs.length, ...notes].join('; '),
      ];
    });
    return rows.length ? markdown(['Case', ...columns, 'runs'], rows) : [];
  });
  const layouts = layoutTables((each) => results[keyOf(each)] ?? []);
  figures.push(...layouts.map(({ head, rows }) => markdown(head, rows)));
  const measured = [...targets(figure), ...layouts.flatMap((each) => each.targets ?? [])].filter(({ value }) =>
    Number.isFinite(value),
  );
  const verdicts = measured.map(({ name, value, target, isFloor, unit = '×' }) => [
    name,
    show(value, unit === '×' ? 2 : 0) + unit,
    `${isFloor ? '≥' : '≤'} ${target}${unit}`,
    (isFloor ? value >= target : value <= target) ? 'met' : '**missed**',
  ]);
  return [...figures, markdown(['Ratio', 'Measured', 'Target', ''], verdicts)].join('\n\n');
}
