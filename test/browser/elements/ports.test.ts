import { expect } from 'chai';
import { registerPortLayout } from '../../../src/index.js';
import {
  canvasTag,
  centerOf,
  edge,
  expectAttached,
  expectNear,
  frame,
  IN_OUT,
  mount,
  node,
  nodeOf,
  partOf,
  plus,
  pointOn,
  portOf,
  show,
  takeErrors,
} from '../../support/canvas.js';
import { drag } from '../../support/input.js';

const inline = (name, attributes = '') =>
  `<flow-port name="${name}" kind="out" layout="inline" ${attributes}></flow-port>`;
const fromPort = (name) => `<flow-edge source="a" source-port="${name}" target="b" target-port="in"></flow-edge>`;
const B = node('b', 420, 100);

describe('ports', () => {
  it('take their sides from their kind and the canvas’s direction', async () => {
    const canvas = await mount(node('a', 100, 100, 'width="200" height="100"') + node('b', 450, 300) + edge('a', 'b'));
    const places = () => ['in', 'out'].map((name) => centerOf(portOf(canvas, 'a', name)));
    expect(places()).to.eql([
      { x: 100, y: 150 },
      { x: 300, y: 150 },
    ]);
    canvas.direction = 'up';
    await canvas.settled;
    expect(places()).to.eql([
      { x: 200, y: 200 },
      { x: 200, y: 100 },
    ]);
    expectAttached(canvas);
  });

  it('sit on the outline of a diamond, whose text stays inside it', async () => {
    const ports = '<flow-port name="yes" kind="out"></flow-port><flow-port name="no" kind="out"></flow-port>';
    const canvas = await mount(
      node('Has the customer paid in full for all of the order?', 100, 100, 'shape="decision"', ports),
    );
    const element = canvas.firstChild;
    const { width, height } = element.getBoundingClientRect();
    const middle = centerOf(element);
    const reach = ({ x, y }) => (2 * Math.abs(x - middle.x)) / width + (2 * Math.abs(y - middle.y)) / height;
    for (const port of element.children) expect(reach(centerOf(port))).to.be.closeTo(1, 0.01);
    expect(reach(partOf(element, 'label').getBoundingClientRect())).to.be.at.most(1);
  });

  it('make their node tall enough to keep them apart', async () => {
    const canvas = await mount(
      node('a', 100, 100, '', [1, 2, 3, 4, 5].map((name) => `<flow-port name="${name}"></flow-port>`).join('')),
    );
    expect(centerOf(portOf(canvas, 'a', '2')).y - centerOf(portOf(canvas, 'a', '1')).y).to.be.at.least(20);
  });

  it('use a layout that the page registers, even late, with the group’s arguments', async () => {
    const ports = `<flow-port name="p" layout='{"name":"stairs","rise":15}'></flow-port><flow-port name="q" layout="stairs"></flow-port>`;
    const canvas = await mount(node('a', 100, 100, 'width="200" height="100"', ports));
    expect(takeErrors()[0].message).to.contain('<flow-node id="a">: port "p": layout "stairs"');
    registerPortLayout('stairs', (all, { width }, { rise }) =>
      all.map((_, i) => ({ x: width, y: (i + 1) * rise, angle: 0 })),
    );
    await canvas.settled;
    expect(centerOf(portOf(canvas, 'a', 'q'))).to.eql({ x: 300, y: 130 });
    expect(() => registerPortLayout('stairs', () => [])).to.throw('exists already');
  });

  it('put their labels where the label layout says', async () => {
    const labelled = (layout) =>
      `<flow-port name="${layout}" side="left" label="Label" label-layout="${layout}"></flow-port>`;
    const canvas = await mount(
      node('a', 200, 100, 'width="200" height="100"', labelled('outside') + labelled('inside')),
    );
    const [outside, inside] = [...canvas.firstChild.children].map((port) =>
      partOf(port, 'label').getBoundingClientRect(),
    );
    expect(outside.right).to.be.closeTo(185, 0.1);
    expect(inside.left).to.be.closeTo(215, 0.1);
    expect(inside.top + inside.height / 2).to.be.closeTo(175, 0.1);
  });

  it('stay attached when an image arrives and the font grows', async () => {
    const canvas = await mount(node('a', 60, 60, '', `<img alt="">${IN_OUT}`) + B + edge('a', 'b'));
    const image = canvas.querySelector('img');
    image.src = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="200" height="150"/>';
    await image.decode();
    canvas.style.setProperty('--flow-font', '30px serif');
    await frame();
    expect(centerOf(portOf(canvas, 'a', 'out')).x).to.equal(292);
    expectAttached(canvas);
  });

  for (const first of ['port', 'edge']) {
    it(`can be added with an edge in one tick, the ${first} first`, async () => {
      const canvas = await mount(node('a', 60, 60) + B + node('c', 420, 300));
      const steps = [
        () => nodeOf(canvas, 'a').insertAdjacentHTML('beforeend', '<flow-port name="new"></flow-port>'),
        () => canvas.insertAdjacentHTML('beforeend', fromPort('new')),
      ];
      for (const step of first === 'port' ? steps : steps.reverse()) step();
      await frame();
      expectAttached(canvas);
      await drag(portOf(canvas, 'a', 'new'), portOf(canvas, 'c', 'in'));
      expectAttached(canvas, 2);
    });
  }

  for (const layout of ['inline', 'right']) {
    it(`take their edges along by the next frame when two ${layout} ones swap`, async () => {
      const rows = ['p', 'q'].map((name) => `<div>Row <flow-port name="${name}" layout="${layout}"></flow-port></div>`);
      const canvas = await mount(node('a', 60, 60, '', rows.join('')) + B + fromPort('p'));
      const lower = centerOf(portOf(canvas, 'a', 'q'));
      nodeOf(canvas, 'a').append(nodeOf(canvas, 'a').firstChild);
      await frame();
      expectNear(centerOf(portOf(canvas, 'a', 'p')), lower);
      expectAttached(canvas);
    });
  }

  it('take their edges along when a class shifts one and no size changes', async () => {
    const canvas = await show(
      `<style>.shifted flow-port { translate: 30px 5px }</style>${canvasTag(node('a', 60, 60, '', `<div>${inline('p')}</div>`) + B + fromPort('p'))}`,
    );
    const before = centerOf(portOf(canvas, 'a', 'p'));
    canvas.querySelector('div').className = 'shifted';
    await frame();
    expectNear(pointOn(canvas.lastChild, 0), plus(before, 30, 5));
  });

  it('that are hidden leave their edge at the middle of their side; those of no size keep it', async () => {
    const canvas = await mount(node('a', 60, 60, 'width="200" height="100"', inline('p')) + B + fromPort('p'));
    const port = portOf(canvas, 'a', 'p');
    port.style.width = port.style.height = '0';
    await frame();
    expectAttached(canvas);
    port.style.display = 'none';
    await frame();
    expectNear(pointOn(canvas.lastChild, 0), { x: 260, y: 110 });
  });

  it('follow the API in the markup, and come back on undo', async () => {
    const canvas = await mount();
    const markup = canvas.innerHTML;
    canvas.graph.addPort('a', { name: 'extra', side: 'top', max: 2 });
    canvas.graph.updatePort('a', 'out', { name: 'result', label: 'Result' });
    await canvas.settled;
    expect(portOf(canvas, 'a', 'extra').outerHTML).to.equal('<flow-port name="extra" side="top" max="2"></flow-port>');
    expect(canvas.graph.getNode('a').ports.map(({ name }) => name)).to.eql(['in', 'result', 'extra']);
    expectAttached(canvas);
    canvas.graph.removePort('b', 'in');
    expect(canvas.querySelector('flow-edge')).to.equal(null);
    while (canvas.undo());
    await canvas.settled;
    expect(canvas.innerHTML).to.equal(markup);
    expectAttached(canvas);
  });

  it('take the place of a listed port of the same name', async () => {
    const listed = `ports='[{"name":"p","kind":"in"},{"name":"q","kind":"in"}]'`;
    const canvas = await mount(node('a', 60, 60, listed, '<flow-port name="p" kind="out"></flow-port>'));
    expect(canvas.graph.getNode('a').ports.map(({ name, kind }) => `${name} ${kind}`)).to.eql(['p out', 'q in']);
    expect(takeErrors()).to.eql([]);
  });

  it('can be given as JSON', async () => {
    const canvas = await mount(node('a', 60, 60, `ports='[{"name":"p","kind":"out"}]'`, '') + B + fromPort('p'));
    expectAttached(canvas);
    expect(nodeOf(canvas, 'a').children).to.have.length(0);
  });
});
