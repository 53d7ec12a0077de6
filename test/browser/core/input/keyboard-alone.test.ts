import { expect } from 'chai';
import '../../../../src/index.js';
import {
  canvasTag,
  centerOf,
  edge,
  expectAttached,
  expectInside,
  expectNear,
  expectOneStep,
  frame,
  node,
  nodeOf,
  partOf,
  portOf,
  positionOf,
  show,
} from '../../../support/canvas.js';
import { click, devtools, key, pixelAt, type } from '../../../support/input.js';
import { grid } from '../../../support/large.js';

/** a leads to b and c. d is on its own, and is written first. */
const FORK =
  node('d', 620, 380) +
  node('a', 40, 180) +
  node('b', 320, 60) +
  node('c', 320, 300) +
  edge('a', 'b', 'label="yes"') +
  edge('a', 'c');

async function enter(content = FORK, attributes = '', properties = {}) {
  const canvas = await show(`<button>Before</button>${canvasTag(content, attributes)}<button>After</button>`);
  Object.assign(canvas, properties);
  await canvas.settled;
  canvas.previousSibling.focus();
  await key('Tab');
  await canvas.settled;
  return canvas;
}

/** Presses keys, and gives what was said after the last. */
async function say(canvas, ...keys) {
  for (const each of keys) await key(each);
  await canvas.settled;
  await frame();
  return canvas.shadowRoot.querySelector('[aria-live]').textContent.trim();
}

describe('the keyboard alone', () => {
  it('finds one tab stop, and can always leave', async () => {
    const canvas = await enter(FORK, 'node-tools="remove resize"');
    expect(await say(canvas)).to.equal('a, 0 in, 2 out.');
    expectInside(nodeOf(canvas, 'a'), partOf(canvas, 'cursor'));
    expect(canvas.selection.nodes).to.eql([]);
    await say(canvas, 'Enter', 'c', 'Tab');
    expect([
      document.activeElement.textContent,
      partOf(canvas, 'cursor'),
      partOf(canvas, 'connection').checkVisibility(),
    ]).to.eql(['After', null, false]);
  });

  it('goes by arrows among nodes, and by N in the diagram’s order', async () => {
    const canvas = await enter();
    const names = [];
    for (const each of ['n', 'n', 'n', 'n', 'ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Home'])
      names.push((await say(canvas, each))[0]);
    expect(names.join('')).to.equal('bcdabcdNa');
  });

  it('goes along edges and into ports', async () => {
    const canvas = await enter();
    expect(await say(canvas, 'e')).to.equal('Edge from a to b: yes.');
    expect(await say(canvas, 'e')).to.equal('Edge from a to c.');
    expect(await say(canvas, 'ArrowRight')).to.equal('c, 1 in, 0 out.');
    expect(await say(canvas, 'p', 'ArrowDown')).to.equal('Port out of c.');
    expectNear(centerOf(partOf(canvas, 'cursor')), centerOf(portOf(canvas, 'c', 'out')));
    expect(await say(canvas, 'Escape')).to.equal('c, 1 in, 0 out.');
  });

  it('selects, moves, resizes and turns', async () => {
    const canvas = await enter(FORK, 'node-tools="resize rotate"');
    expect(await say(canvas, 'Enter')).to.equal('1 selected.');
    expect(await say(canvas, 'Shift+ArrowRight', 'ArrowDown')).to.equal('Moved to 50, 181.');
    expect(await say(canvas, 'Control+Shift+ArrowRight', 'Control+ArrowDown')).to.equal('Resized to 130 by 45.');
    expect(await say(canvas, 'r')).to.equal('Turned to 15 degrees.');
    expect(await say(canvas, 'Alt+ArrowUp', 'Shift+Enter')).to.equal('2 selected.');
    expect(await say(canvas, 'Control+g')).to.match(/^Grouped/);
    expect(await say(canvas, 'Escape')).to.equal('Nothing selected.');
    expectAttached(canvas, 2);
  });

  it('connects, hears a refusal, and moves an edge’s end', async () => {
    const canvas = await enter(FORK, 'rules="no-duplicates"');
    expect(await say(canvas, 'c')).to.match(/^Connecting/);
    expect(await say(canvas, 'n', 'Enter')).to.equal('These are already connected.');
    await expectOneStep(canvas, async () =>
      expect(await say(canvas, 'c', 'End', 'Enter')).to.equal('Connected. Edge from b to d.'),
    );
    expect(await say(canvas, 'e', 'Shift+C', 'ArrowDown', 'Enter')).to.equal('Connected. Edge from c to d.');
    expect(await say(canvas, 'c', 'Delete', 'Escape')).to.equal('Cancelled.');
    expectAttached(canvas, 3);
  });

  it('renames, and deletes with the cursor going to a neighbour', async () => {
    const canvas = await enter();
    await say(canvas, 'n', 'F2');
    await type('new');
    expect(await say(canvas, 'Enter')).to.equal('Renamed to new.');
    expect(await say(canvas, 'Delete')).to.match(/^Deleted 2\..*a, 0 in, 1 out\./);
    expectInside(nodeOf(canvas, 'a'), partOf(canvas, 'cursor'));
  });

  it('moves an edge’s handle, and a node that it has picked up', async () => {
    const canvas = await enter(FORK, 'line="step"');
    await expectOneStep(canvas, () => say(canvas, 'e', 'h', 'h', 'Enter', 'ArrowRight', 'ArrowRight', 'Enter'));
    expect(canvas.pathOf('ab').points[1].x).to.equal(264);
    await expectOneStep(canvas, () => say(canvas, 'Escape', 'End', 'm', 'ArrowUp', 'ArrowUp', 'Enter'));
    expect(positionOf(canvas, 'd').y).to.equal(356);
  });

  it('reaches the controls in a node, and comes back', async () => {
    const canvas = await enter(node('a', 40, 40, '', '<input>'));
    await say(canvas, 'Enter', 'Enter');
    await type('nec');
    await key('Escape');
    expect([canvas.querySelector('input').value, document.activeElement]).to.eql(['nec', canvas]);
  });

  it('reaches culled nodes, near and far', async () => {
    for (const zoom of [1, 0.15]) {
      const canvas = await enter('', '', { diagram: grid(60, 60), viewport: { x: 50, y: 50, zoom } });
      expect(await say(canvas, 'End', 'ArrowUp')).to.equal('59,58, 1 in, 0 out.');
      expectInside(partOf(canvas, 'cursor'), canvas);
      await say(canvas, 'Delete');
      expect(canvas.graph.getNode('59,58')).to.equal(undefined);
    }
  });

  it('takes other keys and other words', async () => {
    const canvas = await enter(FORK, '', { messages: { 'at-node': 'Knoten {name}' } });
    canvas.use({ keys: { J: { command: 'go-to', argument: 'next' }, N: null } });
    expect(await say(canvas, 'n', 'j')).to.equal('Knoten b');
  });

  it('leaves arrows to nudge what the mouse has selected', async () => {
    const canvas = await enter();
    await click(nodeOf(canvas, 'c'));
    await say(canvas, 'ArrowRight');
    expect([positionOf(canvas, 'c').x, partOf(canvas, 'cursor')]).to.eql([321, null]);
  });
});

describe('assistive technology', () => {
  it('finds names on nodes and edges, their controls, and no grid', async () => {
    await show(canvasTag(FORK + '<flow-node x="600" y="40"><h3>Own words</h3><button>Run</button></flow-node>'));
    const { nodes } = await devtools('Accessibility.getFullAXTree');
    const named = nodes.filter(
      ({ ignored, role }) => !ignored && /^(application|group|button|image|graphics.*|Svg.*)$/.test(role.value),
    );
    expect(named.map(({ role, name }) => `${role.value} ${name.value}`)).to.have.members([
      'application Diagram',
      ...[...'abcd'].map((name) => `group ${name}`),
      'group Edge from a to b: yes',
      'group Edge from a to c',
      'group Own words Run',
      'button Run',
    ]);
  });

  it('sees borders and the selection under forced colours', async () => {
    try {
      await devtools('Emulation.setEmulatedMedia', { features: [{ name: 'forced-colors', value: 'active' }] });
      const canvas = await show(canvasTag(FORK));
      canvas.selection = { nodes: ['b'] };
      await canvas.settled;
      const above = (id) =>
        pixelAt({ x: centerOf(nodeOf(canvas, id)).x, y: nodeOf(canvas, id).getBoundingClientRect().top - 1 });
      const [ground, plain, chosen] = [await pixelAt({ x: 705, y: 105 }), await above('a'), await above('b')];
      expect(new Set([ground, plain, chosen].map(String)).size).to.equal(3);
    } finally {
      await devtools('Emulation.setEmulatedMedia', { features: [] });
    }
  });
});
