import { expect } from 'chai';
import { ContextConsumer } from '@lit/context';
import { LitElement } from 'lit';
import { canvasContext, nodeContext } from '../../../src/index.js';
import {
  canvasTag,
  deepAll,
  edge,
  edgeOf,
  expectAttached,
  expectInside,
  IN_OUT,
  isSelected,
  isShown,
  listen,
  mount,
  node,
  nodeOf,
  page,
  partOf,
  pause,
  portOf,
  positionOf,
  show,
  takeErrors,
  THREE,
} from '../../support/canvas.js';
import { drag, dragBy } from '../../support/input.js';

const idsOf = (records) => records.map(({ id }) => id);

describe('markup', () => {
  it('is the owner speaking: the model follows, and no flow-change fires', async () => {
    const canvas = await mount();
    const changes = listen(canvas, 'flow-change');
    nodeOf(canvas, 'a').setAttribute('x', '90');
    nodeOf(canvas, 'b').y = 200;
    nodeOf(canvas, 'b').data = { price: 3 };
    nodeOf(canvas, 'c').remove();
    expect(canvas.diagram.nodes.map(({ x, y, data }) => [x, y, data])).to.eql([
      [90, 60, undefined],
      [360, 200, { price: 3 }],
    ]);
    await canvas.settled;
    expect(nodeOf(canvas, 'b').getAttribute('y')).to.equal('200');
    expectAttached(canvas);
    expect([changes, canvas.can('undo')]).to.eql([[], false]);
  });

  it('stays true to the model, so that a copy of it is the same diagram', async () => {
    const canvas = await mount();
    await dragBy(nodeOf(canvas, 'a'), 10, 20);
    await drag(portOf(canvas, 'a', 'out'), portOf(canvas, 'c', 'in'));
    canvas.graph.addNode({
      id: 'd',
      x: 5,
      y: 300,
      data: { list: ['"', '<b>'] },
      locked: true,
      ports: [{ name: 'p', x: '50%' }],
    });
    canvas.graph.updateEdge('ab', { label: 'Two\nlines', markerEnd: { name: 'none' }, class: 'hot' });
    canvas.graph.updateNode('b', { label: undefined });
    const { diagram, innerHTML } = canvas;
    expect((await mount(innerHTML)).diagram).to.eql(diagram);
  });

  it('saves and loads on the same page, content and all', async () => {
    const canvas = await mount(
      node('a', 60, 60, '', `<h3>Own content</h3>${IN_OUT}`) + node('b', 360, 100) + edge('a', 'b'),
    );
    const saved = JSON.stringify(canvas.diagram);
    await dragBy(nodeOf(canvas, 'b'), 40, 40);
    canvas.graph.removeNode('a');
    canvas.graph.addNode({ id: 'later', x: 0, y: 0 });
    canvas.diagram = JSON.parse(saved);
    await canvas.settled;
    expect(JSON.stringify(canvas.diagram)).to.equal(saved);
    expect(isShown(canvas.querySelector('h3'))).to.equal(true);
    expect([nodeOf(canvas, 'later'), canvas.can('undo')]).to.eql([undefined, false]);
    expectAttached(canvas);
  });

  it('loads a saved diagram and its view into an empty canvas, and puts no id in the page', async () => {
    const first = await mount();
    await first.panBy(30, 40);
    const saved = JSON.stringify(first.diagram);
    const canvas = await mount('');
    canvas.diagram = saved;
    await canvas.settled;
    expect(canvas.diagram).to.eql(JSON.parse(saved));
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 90, y: 100 });
    expect(canvas.querySelector('[id]')).to.equal(null);
    expectAttached(canvas);
  });

  it('keeps odd ids as they are, and shows markup in a label as text', async () => {
    const canvas = await mount();
    const ids = ['a "b"', 'with space/and slash', '1st', '__proto__', 'constructor', "it's"];
    const label = '<img src=x onerror=alert(1)>';
    ids.forEach((id, i) => canvas.graph.addNode({ id, x: 600, y: i * 70, label, ports: [{ name: id, label }] }));
    canvas.graph.addEdge({ id: '<e>', source: ids[0], sourcePort: ids[0], target: ids[3], targetPort: ids[3], label });
    const copy = await mount(canvas.innerHTML);
    expect(idsOf(copy.diagram.nodes).slice(3)).to.eql(ids);
    expectAttached(copy, 2);
    for (const element of [nodeOf(copy, '__proto__'), edgeOf(copy, '<e>'), portOf(copy, '1st', '1st')]) {
      expect(partOf(element, 'label').textContent).to.equal(label);
    }
    expect(deepAll(copy, 'img')).to.eql([]);
  });

  it('takes a reordered list and a remount as moves', async () => {
    const canvas = await mount();
    await dragBy(nodeOf(canvas, 'a'), 10, 0);
    const [changes, selections] = [listen(canvas, 'flow-change'), listen(canvas, 'flow-select')];
    const nodes = [...canvas.querySelectorAll('flow-node')];
    for (const each of nodes) each.remove();
    await Promise.resolve();
    canvas.append(...nodes.reverse());
    await canvas.settled;
    expect(idsOf(canvas.diagram.nodes)).to.eql(['c', 'b', 'a']);
    expectAttached(canvas);

    canvas.remove();
    await pause(50);
    expect(canvas.diagram.nodes).to.have.length(3);
    page.append(canvas);
    await canvas.settled;
    expectAttached(canvas);
    expect([changes, selections, isSelected(nodeOf(canvas, 'a'))]).to.eql([[], [], true]);
    canvas.undo();
    expect(positionOf(canvas, 'a').x).to.equal(60);
  });

  it('takes fresh elements with the same ids as the same nodes', async () => {
    const canvas = await mount();
    canvas.selection = { nodes: ['b'] };
    canvas.innerHTML = THREE.replace('y="100"', 'y="150"');
    await canvas.settled;
    expect([positionOf(canvas, 'b').y, isSelected(nodeOf(canvas, 'b'))]).to.eql([150, true]);
    expectAttached(canvas);
  });

  it('gives the page’s own Lit elements their canvas and their node, through context', async () => {
    customElements.define(
      'context-probe',
      class extends LitElement {
        found = [canvasContext, nodeContext].map((context) => new ContextConsumer(this, { context, subscribe: true }));
      },
    );
    const canvas = await mount(node('a', 60, 60, '', '<p><context-probe></context-probe></p>'));
    expect(canvas.querySelector('context-probe').found.map(({ value }) => value)).to.have.ordered.members([
      canvas,
      nodeOf(canvas, 'a'),
    ]);
  });

  it('lets a node move to another canvas', async () => {
    await show(canvasTag() + canvasTag(''));
    const [first, second] = page.children;
    second.append(nodeOf(first, 'c'));
    await Promise.all([first.settled, second.settled]);
    expect([first, second].map(({ diagram }) => idsOf(diagram.nodes))).to.eql([['a', 'b'], ['c']]);
    expectInside(nodeOf(second, 'c'), second);
  });

  it('finds nodes inside wrappers, and through a slot that is rendered late', async () => {
    const canvas = await mount(`<div style="position: relative; margin: 50px"><p>${THREE}</p></div>`);
    expect(nodeOf(canvas, 'a').getBoundingClientRect()).to.include({ x: 60, y: 60 });
    expectAttached(canvas);
    const { diagram } = canvas;

    page.innerHTML = `<div>${THREE}</div>`;
    const root = page.firstChild.attachShadow({ mode: 'open' });
    root.innerHTML = canvasTag('');
    await root.firstChild.settled;
    root.firstChild.innerHTML = '<slot></slot>';
    await root.firstChild.settled;
    expect(root.firstChild.diagram).to.eql(diagram);
    expectAttached(page);
  });
});

describe('bad input', () => {
  for (const [code, markup, words] of [
    ['duplicate-id', node('a', 600, 400), /<flow-node id="a">.*another node or edge has this id/],
    ['unknown-node', edge('a', 'nobody'), /<flow-edge id="anobody">.*"nobody", is missing/],
    [
      'unknown-node',
      '<flow-edge source="nobody" target="a"></flow-edge>',
      /<flow-edge source="nobody" target="a">.*missing/,
    ],
    [
      'unknown-port',
      '<flow-edge id="e" source="a" source-port="p" target="c" hidden></flow-edge>',
      /<flow-edge id="e">.*no port "p"/,
    ],
    ['invalid-field', node('bad', 'abc', 400), /<flow-node id="bad">: x must be a number.*"abc"/],
    ['invalid-field', node('bad', 600, 400, 'color="url(/x)"'), /<flow-node id="bad">.*not a colour/],
    ['invalid-json', node('bad', 600, 400, `data='{"a":'`), /<flow-node id="bad">: data is not valid JSON/],
    [
      'invalid-field',
      node('bad', 600, 400, '', '<flow-port name="p" kind="up"></flow-port>'),
      /"bad">: port "p": kind must be one of/,
    ],
    [
      'duplicate-port',
      node('bad', 600, 400, '', IN_OUT + '<flow-port name="in"></flow-port>'),
      /two ports are named "in"/,
    ],
    ['unknown-shape', node('bad', 600, 400, 'shape="blob"'), /<flow-node id="bad">.*no shape "blob"/],
    ['parent-cycle', node('bad', 600, 400, 'parent="bad"'), /<flow-node id="bad">.*circle/],
  ]) {
    it(`reports ${words.source} once, and the rest works`, async () => {
      const canvas = await mount(THREE + markup);
      await dragBy(nodeOf(canvas, 'a'), 20, 20);
      expect(positionOf(canvas, 'a')).to.eql({ x: 80, y: 80 });
      expectAttached(canvas);
      const found = takeErrors();
      expect(found.map((error) => error.code)).to.eql([code]);
      expect(found[0].message).to.match(words);
    });
  }

  it('keeps a flawed edge for the next save, and draws it when its node arrives', async () => {
    const canvas = await mount(THREE + edge('c', 'd'));
    expect(takeErrors()).to.have.length(1);
    expect(idsOf(canvas.diagram.edges)).to.eql(['ab', 'cd']);
    canvas.insertAdjacentHTML('beforeend', node('d', 600, 300));
    await canvas.settled;
    expectAttached(canvas, 2);
  });

  it('lets a duplicate step in when the first leaves', async () => {
    const canvas = await mount(THREE + node('a', 40, 400));
    takeErrors();
    canvas.firstChild.remove();
    await canvas.settled;
    expect(positionOf(canvas, 'a')).to.eql({ x: 40, y: 400 });
    expectAttached(canvas);
  });

  it('reports a bad option and uses the default', async () => {
    const canvas = await mount(THREE, 'snap="abc" rules="no-cycles no-cyclse" direction="sideways"');
    expect(
      takeErrors()
        .map(({ message }) => message)
        .sort()
        .join(),
    ).to.match(/direction.*"sideways".*snap.*"abc".*"no-cyclse"/);
    await dragBy(nodeOf(canvas, 'a'), 7, 7);
    expect(positionOf(canvas, 'a')).to.eql({ x: 67, y: 67 });
  });

  it('stays as it was when a diagram cannot be read', async () => {
    const canvas = await mount();
    const { diagram } = canvas;
    for (const bad of ['{"nodes": [', { version: 2, nodes: [] }, { nodes: 'many' }]) canvas.diagram = bad;
    await canvas.settled;
    expect(takeErrors().map(({ code }) => code)).to.eql(['invalid-json', 'newer-version', 'invalid-diagram']);
    expect(canvas.diagram).to.eql(diagram);
  });
});
