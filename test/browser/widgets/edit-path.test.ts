// What a widget does for a person goes through the same extensions as a gesture.
import { expect } from 'chai';
import '../../../src/index.js';
import '../../../src/widgets.js';
import { expectOneStep, frame, node, nodeOf, page, partOf, portOf, THREE, until } from '../../support/canvas.js';
import { click, drag, key, type } from '../../support/input.js';
import { buttonOf, fieldOf, menuNames, mountWith, shownIn } from '../../support/widgets.js';

const NEXT = [{ node: { label: 'Next', ports: [{ name: 'in', kind: 'in' }] }, edge: { color: 'red' } }];

async function dropWire(canvas) {
  canvas.querySelector('flow-menu').connectItems = NEXT;
  await drag(portOf(canvas, 'b', 'out'), { x: 640, y: 200 });
}

async function connectToNext(canvas) {
  await dropWire(canvas);
  await until(() => menuNames().length);
  await click(buttonOf('Next'));
}

describe('an edge made through connectItems', () => {
  it('gets the fields of newEdge, which is asked once and sees both ends', async () => {
    const canvas = await mountWith('<flow-menu></flow-menu>');
    const asked = [];
    canvas.use({ newEdge: (edge) => asked.push({ ...edge }) && { label: 'then', stroke: 'dashed' } });
    await expectOneStep(canvas, () => connectToNext(canvas));
    const ends = { source: 'b', sourcePort: 'out', target: canvas.graph.nodes.at(-1).id, targetPort: 'in' };
    expect(canvas.graph.edges.at(-1)).to.include({ ...ends, label: 'then', stroke: 'dashed', color: 'red' });
    expect(asked).to.have.length(1);
    expect(asked[0]).to.include(ends);
  });

  it('is offered if a check needs the fields of newEdge', async () => {
    const canvas = await mountWith('<flow-menu></flow-menu>');
    canvas.use({
      newEdge: () => ({ label: 'then' }),
      check: ({ changes }) => changes.every(({ kind, after }) => kind !== 'edge' || !!after.label),
    });
    await expectOneStep(canvas, () => connectToNext(canvas));
  });
});

describe('a check that refuses people', () => {
  const SHUT = node('g', 60, 360, 'group collapsed', '<flow-node id="deep" x="20" y="50" label="Deep"></flow-node>');
  const EDITS = {
    'flow-menu': dropWire,
    'flow-palette': () => drag(buttonOf('Note'), { x: 200, y: 260 }),
    async 'flow-inspector'(canvas) {
      await click(nodeOf(canvas, 'a'));
      await click(fieldOf('locked'));
      expect(fieldOf('locked').checked).to.equal(false);
    },
    async 'flow-search'() {
      await click(shownIn(page, 'input')[0]);
      await type('deep');
      await key('Enter');
    },
  };

  for (const [tag, edit] of Object.entries(EDITS)) {
    it(`stops <${tag}>, and its reason is shown`, async () => {
      const canvas = await mountWith(`<${tag} position="top-right"></${tag}>`, { content: THREE + SHUT });
      const before = canvas.graph.nodes;
      canvas.use({ check: ({ byPerson }) => (byPerson ? 'The plan is signed off.' : undefined) });
      await edit(canvas);
      await frame();
      const reason = partOf(canvas, 'reason');
      expect([canvas.graph.nodes, reason.textContent, reason.checkVisibility()]).to.eql([
        before,
        'The plan is signed off.',
        true,
      ]);
    });
  }
});

describe('the inspector on a decorated node', () => {
  it('shows and edits the record, and not the decoration', async () => {
    const canvas = await mountWith('<flow-inspector></flow-inspector>');
    canvas.decorate('a', { label: 'Running' });
    await click(nodeOf(canvas, 'a'));
    await click(fieldOf('label'));
    await type('!');
    expect([fieldOf('label').value, canvas.graph.getNode('a').label]).to.eql(['a!', 'a!']);
  });
});

describe('a toolbar’s item with a tool', () => {
  it('arms it, and is pressed for as long as it is armed', async () => {
    const canvas = await mountWith(`<flow-toolbar items='[{ "tool": "stamp" }]'></flow-toolbar>`);
    const presses = [];
    const start = ({ diagram }) => presses.push(diagram) && { move() {}, end() {}, cancel() {} };
    canvas.use({ tools: { stamp: { start } } });
    const state = () => [canvas.tool, buttonOf('Stamp').ariaPressed];
    for (const disarm of [() => click(buttonOf('Stamp')), () => key('Escape')]) {
      await click(buttonOf('Stamp'));
      expect(state()).to.eql(['stamp', 'true']);
      await click({ x: 200, y: 400 });
      await disarm();
      expect(state()).to.eql([undefined, 'false']);
    }
    expect(presses).to.eql(Array(2).fill({ x: 200, y: 400 }));
  });
});
