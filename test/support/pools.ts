import fc from 'fast-check';
import { headerBoxOf } from '../../src/core/scene/pool-headers.js';
import { encloses, inflate, isAnnotation, sceneOf, selfAndAncestors } from '../../src/extend.js';

export const pool = (id, more?) => ({ id, group: true, stack: 'rows', label: id, ...more });
export const lane = (id, parent, more?) => ({ id, parent, group: true, label: id, ...more });
export const step = (id, parent, more?) => ({ id, parent, width: 100, height: 40, label: id, ...more });
/** Edges from text such as `a>b b>c`, which is also their ids. */
export const edgesOf = (text) =>
  text.split(' ').map((id) => ({ id, source: id.split('>')[0], target: id.split('>')[1] }));

const anyLane = fc.record({
  inner: fc.constantFrom(0, 0, 0, 2),
  collapsed: fc.constantFrom(false, false, false, false, true),
  headerSize: fc.constantFrom(undefined, 0, 50),
});
const anyPool = fc.record({ lanes: fc.array(anyLane, { maxLength: 3 }), phases: fc.constantFrom(0, 0, 0, 3) });
const anyStep = fc.record({
  cell: fc.nat(),
  width: fc.integer({ min: 30, max: 160 }),
  height: fc.integer({ min: 30, max: 90 }),
});
const anyEdge = fc.record({ from: fc.nat(), to: fc.nat(), label: fc.constantFrom(undefined, undefined, 'if so') });

/** Documents of one to three pools with no places: plain, nested, empty and collapsed lanes, and grids with phases. */
export const anyPools = fc
  .record({
    stack: fc.constantFrom('rows', 'columns'),
    pools: fc.array(anyPool, { minLength: 1, maxLength: 3 }),
    steps: fc.array(anyStep, { minLength: 2, maxLength: 14, size: 'max' }),
    edges: fc.array(anyEdge, { maxLength: 16, size: 'max' }),
  })
  .map(({ stack, pools, steps, edges }) => {
    const groups = pools.flatMap(({ lanes, phases }, at) => [
      pool(`p${at}`, { stack }),
      ...lanes.flatMap(({ inner, collapsed, headerSize }, index) => {
        const id = `p${at}.${index}`;
        const own = phases ? (stack === 'rows' ? 'columns' : 'rows') : inner ? stack : undefined;
        const fields = { stack: own, ...(!phases && { collapsed, headerSize }) };
        return [
          lane(id, `p${at}`, fields),
          ...Array.from({ length: phases || inner }, (_, n) => lane(`${id}.${n}`, id)),
        ];
      }),
    ]);
    const cells = groups.filter(({ id }) => !groups.some(({ parent }) => parent === id));
    return {
      nodes: [...groups, ...steps.map(({ cell, ...size }, n) => step(`n${n}`, cells[cell % cells.length].id, size))],
      edges: edges
        .map(({ from, to, label }, n) => ({
          id: `e${n}`,
          source: `n${from % steps.length}`,
          target: `n${to % steps.length}`,
          label,
        }))
        .filter(({ source, target }) => source !== target),
    };
  });

export const overlap = (a, b) =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y) > 0.5;

/** Says which nodes are not on the ground of their lane, and which lie on each other. */
export function misplacedIn(diagram) {
  const nodes = [...sceneOf(diagram).nodes.values()].filter((node) => !node.hidden && !isAnnotation(node));
  const faults = [];
  for (const [index, node] of nodes.entries()) {
    const around = selfAndAncestors(node.parent);
    if (node.parent?.laneHeader && !encloses(inflate(node.parent, 0.5), node.bounds))
      faults.push(`${node.id} is out of ${node.parent.id}`);
    for (const each of around)
      if (each.laneHeader?.size && overlap(headerBoxOf(each), node.bounds))
        faults.push(`${node.id} is on the header of ${each.id}`);
    for (const other of nodes.slice(0, index))
      if (other.parent === node.parent && overlap(other.bounds, node.bounds))
        faults.push(`${node.id} is on ${other.id}`);
  }
  return faults;
}
