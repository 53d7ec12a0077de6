// What the benchmark counts in a picture, and how it sets the algorithms' figures side by side.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { measuresOf, movementOf, overlappingOf } from '../../bench/layout/measures.mjs';
import { FAMILIES, seededGraph } from '../../bench/layout/seeded-graphs.mjs';
import { layoutTables } from '../../bench/layout/tables.mjs';

const box = (x, y, width = 40, height = 20) => ({ x, y, width, height });
const node = (id, x, y, fields = {}) => ({ id, box: box(x, y), ...fields });
/** `ends` is two letters, and `course` is such as "0,0 10,0". */
const edge = ([source, target]: string, course: string, labels = []) => ({
  source,
  target,
  labels,
  points: course.split(' ').map((point) => ({ x: Number(point.split(',')[0]), y: Number(point.split(',')[1]) })),
});
const measure = (edges, nodes = []) => measuresOf({ nodes, edges });

describe('the measures of a picture', () => {
  const FAN = [edge('ab', '0,50 50,50 50,0 100,0'), edge('ac', '0,50 100,50'), edge('ad', '0,50 50,50 50,99 100,99')];

  it('counts a crossing, also of slanting lines and at a point that is no corner', () => {
    expect(measure([edge('ab', '0,0 90,90'), edge('cd', '0,90 90,0')]).crossings).to.equal(1);
    expect(measure([edge('ab', '0,50 50,50 99,50'), edge('cd', '50,0 50,50 50,99')]).crossings).to.equal(1);
    expect(measure([edge('ab', '0,0 90,90'), edge('cd', '0,90 40,50')]).crossings).to.equal(0);
  });

  it('takes the branching of a trunk for no crossing, and a line across the trunk for one', () => {
    expect(measure(FAN)).to.include({ crossings: 0, merged: 0 });
    expect(measure([...FAN, edge('xy', '20,0 20,99')]).crossings).to.equal(1);
    expect(measure([...FAN, edge('xy', '80,-9 80,120')]).crossings).to.equal(3);
  });

  it('counts edges that hide a crossing by running on each other', () => {
    const down = edge('ab', '0,0 50,0 50,60 100,60');
    expect(measure([down, edge('cd', '0,80 50,80 50,20 100,20')])).to.include({ crossings: 0, merged: 2 });
    expect(measure([down, edge('cd', '0,80 60,80 60,20 100,20')])).to.include({ crossings: 1, merged: 0 });
  });

  it('counts each pair that crosses, in the open or hidden, but none that only touches', () => {
    const down = edge('ab', '0,0 50,0 50,60 100,60');
    expect(measure([down, edge('cd', '0,80 50,80 50,20 100,20')]).pairs).to.equal(1);
    expect(measure([down, edge('cd', '0,80 60,80 60,20 100,20')]).pairs).to.equal(1);
    expect(measure([down, edge('cd', '0,20 50,20 50,80 100,80')])).to.include({ pairs: 0, merged: 2 });
    expect(measure([...FAN, edge('xy', '20,0 20,99')])).to.include({ crossings: 1, pairs: 3 });
    expect(measure(FAN).pairs).to.equal(0);
  });

  it('sums each edge from end to end, and counts only real corners', () => {
    expect(measure(FAN)).to.include({ length: 399, bends: 4 });
    expect(measure([edge('ab', '0,0 0,0 10,0 30,0 30,40')])).to.include({ length: 70, bends: 1 });
    expect(measure([edge('ab', '0,0 30,0 10,0')]).length).to.equal(50);
  });

  it('has lines and labels in the area', () => {
    expect(measure([edge('ab', '40,10 100,10', [box(50, 30)])], [node('a', 0, 0)]).area).to.equal(100 * 50);
  });

  it('counts an edge through a node, but not through its own end or a group, or past a corner', () => {
    const through = (course, other) => measure([edge('ab', course)], [other]).through;
    expect(through('0,10 200,10', node('c', 80, 0))).to.equal(1);
    expect(through('0,10 200,10', node('b', 80, 0))).to.equal(0);
    expect(through('0,10 200,10', node('c', 80, 0, { holdsOthers: true }))).to.equal(0);
    expect(through('0,20 200,20', node('c', 80, 0))).to.equal(0);
    expect(through('0,0 200,200', node('c', 140, 0))).to.equal(0);
  });

  it('counts labels that lie on a node or on each other', () => {
    const labelled = (...boxes) => [edge('ab', '0,90 200,90', boxes)];
    expect(measure(labelled(box(0, 0), box(40, 0)), [node('c', 0, 20)]).covered).to.equal(0);
    expect(measure(labelled(box(0, 0), box(30, 0), box(100, 0)), [node('c', 110, 10)]).covered).to.equal(3);
  });

  it('counts boxes that lie on each other, in a row or in a column', () => {
    expect(overlappingOf([0, 40, 79, 200].map((x) => box(x, 0)))).to.equal(2);
    expect(overlappingOf([0, 20, 39, 200].map((y) => box(0, y)))).to.equal(2);
  });

  it('tells a shift of the whole from a move within it', () => {
    const before = { nodes: [node('a', 0, 0), node('b', 100, 0), node('c', 200, 0)] };
    const after = { nodes: [node('new', 0, 0), node('c', 200, 70), node('b', 100, 10), node('a', 0, 10)] };
    expect(movementOf(before, after)).to.deep.equal({ moved: 30, within: 20 });
  });
});

describe('the tables of layouts', () => {
  const tablesOf = (runs) =>
    layoutTables(({ adapter, n, view, steps }) => runs[`${adapter} ${n} ${view} ${steps}`] ?? []);

  it('shows a failure or a time limit as that, and makes no ratio of it', () => {
    const [{ rows }] = tablesOf({
      'flow 1000 chain layout-time': [{ wall: 30 }, { wall: 10 }, { wall: 20 }],
      'layered 1000 chain layout-time': [{ wall: 5 }, { stopped: 'fails' }],
      'dagre 1000 chain layout-time': [{ stopped: '> 30 s' }],
    });
    expect(rows).to.deep.equal([['chain, 1,000', '20', 'fails', '> 30 s', '–', '–', '–']]);
  });

  it('takes a time limit as the least that ELK would have taken', () => {
    const [{ rows }] = tablesOf({
      'flow 1000 tree layout-time': [{ wall: 100 }],
      'flow 10000 tree layout-time': [{ wall: 1200 }],
      'layered 10000 tree layout-time': [{ stopped: '> 30 s', limit: 30_000 }],
    });
    expect(rows[1]).to.deep.equal(['tree, 10,000', '1,200', '> 30 s', '–', '> 25.0×', '–', '12.0×']);
  });

  it('gives the median beside the sum, on the graphs that both laid out', () => {
    const graph = (ours, theirs) => ({ flow: { crossings: ours }, layered: { crossings: theirs }, dagre: {} });
    const failed = { ...graph(1000, 0), layered: { stopped: 'fails' } };
    const graphs = [graph(94, 198), graph(3, 1), graph(3, 1), failed];
    const [, { rows }] = tablesOf({ 'all any real layout-quality': [{ graphs }] });
    expect(rows[0].slice(0, 4)).to.deep.equal(['real', '0.50×', '3.00×', '1 : 2']);
  });
});

describe('the seeded graphs', () => {
  for (const family of FAMILIES) {
    it(`${family} has the nodes asked for and edges between them, the same each time`, () => {
      const { nodes, edges } = seededGraph(family, 230, 3);
      const ids = nodes.filter(({ group }) => !group).map(({ id }) => id);
      expect(ids).to.have.length(230);
      expect(edges.length).to.be.at.least(229);
      for (const { source, target } of edges) expect(ids).to.include.members([source, target]);
      expect(seededGraph(family, 230, 3)).to.deep.equal({ nodes, edges });
      expect(seededGraph(family, 230, 4)).not.to.deep.equal({ nodes, edges });
    });
  }
});
