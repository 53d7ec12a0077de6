import { expect } from 'chai';
import { applyChanges, isDefinition, isSubgraph } from '../../../../src/extend.js';
import { writeDiagram } from '../../../../src/formats.js';
import { seeded } from '../../../pages/monkey/seeded.js';
import { show, takeErrors } from '../../../support/canvas.js';
import { joined, nestedDiagram, step, wire } from '../../../support/subgraphs.js';
import { open, page, shown } from './book.js';

const STEPS = 90;

/** Subgraphs and instances on two pages, with a group inside one and with edges that cross borders. */
const diagram = () =>
  joined(nestedDiagram(), {
    nodes: [
      page('two-page'),
      { id: 'three', instanceOf: 'shared', parent: 'two-page', x: 0, y: 0 },
      { id: 'box', group: true, parent: 'outer', x: 0, y: 200 },
      step('held', 20, 40, { parent: 'box' }),
    ],
    edges: [
      wire('a', 'deep', { line: 'avoid' }),
      wire('held', 'z'),
      wire('deep', 'held', { line: 'step' }),
      { id: 'free', parent: 'inner', sourcePoint: { x: 0, y: 150 }, targetPoint: { x: 200, y: 150 } },
    ],
  });

const CANVASES = {
  data: () => open('', diagram()),
  markup: async () => show(await writeDiagram(diagram(), 'html')),
  async controlled() {
    const canvas = await open('controlled', diagram());
    canvas.addEventListener(
      'flow-change',
      ({ detail }) => (canvas.diagram = applyChanges(canvas.diagram, detail.changes)),
    );
    return canvas;
  },
};

const COMMANDS = 'duplicate delete group ungroup collapse expand detach nest nest unnest share unshare'.split(' ');
const MOVES = 'enter-subgraph enter-subgraph leave-subgraph undo undo redo next-page'.split(' ');

describe('random work in subgraphs', () => {
  for (const [index, [name, start]] of Object.entries(CANVASES).entries()) {
    it(`shows only the scope on show, by a sound path, and can all be undone: ${name}`, async function () {
      this.timeout(90_000);
      const canvas = await start();
      const { graph } = canvas;
      const random = seeded(index + 1);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const here = () =>
        graph.nodes.filter((node) => !node.page && !isDefinition(node) && graph.scopeOf(node.id) === canvas.scope);
      const before = structuredClone([...graph.nodes, ...graph.edges]);
      const steps = [];
      for (let count = 0; count < STEPS; count++) {
        const chance = random();
        const nodes = (chance < 0.5 ? [1] : [1, 2]).flatMap(() => pick(here())?.id ?? []);
        canvas.selection = { nodes };
        if (chance < 0.15)
          steps.push(`scope ${(canvas.scope = pick([undefined, ...graph.nodes.filter(isSubgraph)])?.id)}`);
        else {
          const command = pick(chance < 0.5 ? MOVES : COMMANDS);
          steps.push(`${command} ${nodes}`);
          canvas.run(command);
        }
        await canvas.settled;
        const story = `${count}: ${steps.slice(-8).join('; ')}`;
        expect(takeErrors(), story).to.eql([]);
        const isOpen = ({ id }) => graph.ancestorsOf(id).every((node) => !node.collapsed || !here().includes(node));
        const due = here().filter(isOpen);
        const seen = shown(canvas).filter((id) => graph.getNode(id));
        expect(seen, story).to.have.members(due.map(({ id }) => id));
        const { scope, scopePath } = canvas;
        canvas.scopePath = scopePath;
        expect(canvas.scope, story).to.equal(scope);
      }
      expect(graph.history.steps.length, 'edits that were made').to.be.above(STEPS / 20);
      while (canvas.can('undo')) canvas.undo();
      await canvas.settled;
      expect([...graph.nodes, ...graph.edges]).to.have.deep.members(before);
    });
  }
});
