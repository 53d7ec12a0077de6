// The results as Markdown. Each figure is a median over the runs, but the longest task is the worst.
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
  rate: (run) => run.statuses?.rate,
  frame: (run) => run.packets?.frame,
  interval: (run) => run.packets?.interval,
  ...Object.fromEntries(['join', 'delay', 'bytes'].map((name) => [name, (run) => run.room?.[name]])),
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
  packets: ['frame', 'interval'],
  statuses: ['drag', 'rate'],
  chain: ['run', 'edit', 'longest'],
  room: ['join', 'delay', 'bytes'],
};
const DIGITS = { crossing: 0, bends: 2, overlap: 0, overlapping: 0, longest: 0, elements: 0 };

const show = (value, digits = 1) =>
  value == null ? '–' : value < 20 ? value.toFixed(digits) : Math.round(value).toLocaleString('en');
const markdown = (head, rows) =>
  [head, head.map((_, i) => (i ? '--:' : ':--')), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

export function table(results) {
  const figure = (key, what) => {
    const sorted = (results[key] ?? []).flatMap((run) => READERS[what](run) ?? []).sort((a, b) => a - b);
    const middle = (sorted.length - 1) / 2;
    if (!sorted.length || what === 'longest') return sorted.at(-1);
    return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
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
  const verdicts = targets(figure).map(({ name, value, target, isFloor, unit = '×' }) => [
    name,
    show(value, unit === '×' ? 2 : 0) + unit,
    `${isFloor ? '≥' : '≤'} ${target}${unit}`,
    (isFloor ? value >= target : value <= target) ? 'met' : '**missed**',
  ]);
  return [...figures, markdown(['Ratio', 'Measured', 'Target', ''], verdicts)].join('\n\n');
}
