import { expect } from 'chai';
import { applyChanges } from '../../../../src/model.js';
import { seeded } from '../../../pages/monkey/seeded.js';
import { mount, takeErrors } from '../../../support/canvas.js';
import { card, link, open, page, shown } from './book.js';

const STEPS = 60;

/** A group, a table, a pool, routed edges, an edge on an edge and one with free ends. */
function contentsOf(name, parent) {
  const id = (each) => `${name}-${each}`;
  const [a, b, c, table] = ['a', 'b', 'c', 'table'].map(id);
  return {
    nodes: [
      card(a, 40, 40, parent),
      { id: id('group'), group: true, x: 240, y: 20, parent },
      card(b, 20, 40, id('group')),
      { id: table, x: 520, y: 40, parent, rows: [{ name: 'key', cells: ['key'] }] },
      { id: id('pool'), group: true, stack: 'rows', x: 40, y: 240, width: 500, parent },
      { id: id('lane'), group: true, height: 120, parent: id('pool') },
      card(c, 60, 30, id('lane')),
    ],
    edges: [
      { ...link(a, b), line: 'avoid' },
      { ...link(c, table), targetPort: 'key' },
      link(c, a + b),
      { id: id('free'), sourcePoint: { x: 40, y: 200 }, targetPoint: { x: 200, y: 200 }, parent },
    ],
  };
}

function book(crowd) {
  const pages = [contentsOf('one', undefined), contentsOf('two', 'two'), contentsOf('three', 'three')];
  const many = Array.from({ length: crowd }, (_, n) => card(`n${n}`, (n % 20) * 160, 500 + (n >> 4) * 90, 'three'));
  return {
    nodes: [page('two'), page('three'), ...pages.flatMap(({ nodes }) => nodes), ...many],
    edges: [...pages.flatMap(({ edges }) => edges), ...many.slice(1, 30).map(({ id }, n) => link(`n${n}`, id))],
  };
}

function markupOf({ nodes, edges }) {
  const tag = (kind, record, inside = '') => {
    const attributes = Object.entries(record).flatMap(([name, value]) => {
      const text = value === true ? '' : typeof value === 'object' ? JSON.stringify(value) : value;
      return value === undefined ? [] : `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}='${text}'`;
    });
    return `<flow-${kind} ${attributes.join(' ')}>${inside}</flow-${kind}>`;
  };
  const under = (id) =>
    nodes.flatMap(({ parent, ...node }) => (parent === id ? tag('node', node, under(node.id)) : [])).join('');
  return under(undefined) + edges.map((edge) => tag('edge', edge)).join('');
}

const CANVASES = {
  data: () => open('', book(0)),
  'data, with a page for the painter': () => open('', book(320)),
  tree: () => open('', book(0), '<flow-tree></flow-tree>'),
  markup: () => mount(markupOf(book(0))),
  async controlled() {
    const canvas = await open('controlled', book(0));
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
    );
    return canvas;
  },
};

const ON_THE_PAGE = [
  'duplicate',
  'delete',
  'group',
  'ungroup',
  'detach',
  'leave-group',
  'collapse',
  'to-front',
  'to-back',
  'expand',
  'hide',
];
const ON_PAGES = ['add-page', 'duplicate-page', 'delete-page', 'move-page', 'move-to-page'];

/** These go for a node on any page. */
const FROM_CODE = {
  rename: (graph, id) => graph.updateNode(id, { label: 'A label that needs a good deal more room than the last' }),
  resize: (graph, id) => graph.updateNode(id, { x: 70, y: 90, width: 260, height: 180 }),
  remove: (graph, id) => graph.removeNode(id),
  fill: (graph, id) => graph.addNode({ label: 'New', parent: graph.getNode(id).group ? id : graph.scopeOf(id) }),
  collapse: (graph, id) => graph.updateNode(id, { collapsed: true }),
  move: (graph, id, parent) =>
    graph.batch(() => {
      for (const edge of graph.edgesOf(id, { deep: true })) if (graph.getEdge(edge.id)) graph.removeEdge(edge.id);
      graph.updateNode(id, { parent });
    }),
};

describe('random work on several pages', () => {
  for (const [index, [name, start]] of Object.entries(CANVASES).entries()) {
    it(`shows and edits only the page on show, and can all be undone: ${name}`, async () => {
      const canvas = await start();
      const { graph } = canvas;
      const random = seeded(index + 21);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const records = () => [...graph.nodes.filter((node) => !node.page), ...graph.edges];
      const isHere = ({ id }) => graph.scopeOf(id) === canvas.scope;
      const elsewhere = () => records().filter((record) => !isHere(record));
      const anyScope = () => pick([undefined, ...graph.pages.map(({ id }) => id)]);
      const select = () => {
        const ids = [1, 2].map(() => pick(records().filter(isHere))?.id);
        canvas.selection = {
          nodes: ids.filter((id) => graph.getNode(id)),
          edges: ids.filter((id) => graph.getEdge(id)),
        };
        if (random() < 0.15) canvas.run('select-all');
        return `${canvas.selection.nodes.slice(0, 4)} ${canvas.selection.edges.slice(0, 4)}`;
      };
      const steps = [];
      const before = structuredClone(records());
      for (let count = 0; count < STEPS; count++) {
        const chance = random();
        if (chance < 0.2) steps.push(`scope ${(canvas.scope = anyScope())}`);
        else if (chance < 0.4) {
          steps.push(pick(['undo', 'undo', 'redo']));
          canvas.run(steps.at(-1));
        } else if (chance < 0.55) {
          const [name, edit] = pick(Object.entries(FROM_CODE));
          const id = pick(graph.nodes.filter((node) => !node.page))?.id;
          steps.push(`${name} ${id}`);
          if (id) edit(graph, id, anyScope());
        } else if (chance < 0.7) {
          const [command, place] = [pick(ON_PAGES), Math.floor(random() * (graph.pages.length + 1))];
          steps.push(`${command} ${place} ${select()}`);
          canvas.run(command, command === 'move-page' ? { to: place } : command === 'add-page' ? undefined : place);
        } else {
          const [command, others] = [pick(ON_THE_PAGE), elsewhere()];
          steps.push(`${command} ${select()}`);
          canvas.run(command);
          await canvas.settled;
          expect(elsewhere(), steps.slice(-8).join('; ')).to.eql(others);
        }
        await canvas.settled;
        const story = `${count}: ` + steps.slice(-8).join('; ');
        expect(takeErrors(), story).to.eql([]);
        const here = records()
          .filter(isHere)
          .map(({ id }) => id);
        const placed = records().flatMap(({ id }) => (canvas.boundsOf(id) ? id : []));
        expect(here, story).to.include.members([...placed, ...shown(canvas)]);
        const isOpen = ({ id }) =>
          [graph.getNode(id), ...graph.ancestorsOf(id)].every((node) => !node.hidden && !node.collapsed);
        const due = graph.nodes.filter((node) => !node.page && isHere(node) && isOpen(node)).map(({ id }) => id);
        expect(here.length < 200 ? shown(canvas) : placed, story).to.include.members(due);
      }
      expect(graph.history.steps.length, 'edits that were made').to.be.above(STEPS / 10);
      while (canvas.can('undo')) canvas.undo();
      await canvas.settled;
      expect(records()).to.have.deep.members(before);
    });
  }
});
