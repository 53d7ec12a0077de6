import { expect } from 'chai';
import '../../../../src/index.js';
import { applyChanges } from '../../../../src/model.js';
import {
  centerOf,
  expectOneStep,
  frame,
  handlesOf,
  listen,
  nodeOf,
  partOf,
  plus,
  portOf,
} from '../../../support/canvas.js';
import { click, doubleClick, drag, key, pixelAt, tap, type } from '../../../support/input.js';
import {
  enter,
  input,
  open,
  output,
  portNamesOf,
  reasonOn,
  saidBy,
  socketsIn,
  step,
  wire,
  wiresOf,
} from '../../../support/nesting.js';

const image = { dataType: 'image' };

/** a → s → z, and in s: si → p → so. */
const diagram = () => ({
  nodes: [
    step('a', 20, 100),
    step('z', 600, 100),
    { id: 's', group: true, nested: true, label: 'S', x: 300, y: 100, ports: [input('i', image), output('o')] },
    { id: 'si', parent: 's', socket: 'in', label: 'Image', x: 0, y: 100, ports: [output('i', image)] },
    { id: 'so', parent: 's', socket: 'out', label: 'Result', x: 500, y: 100, ports: [input('o')] },
    step('p', 250, 100, {
      parent: 's',
      ports: [
        input('in', image),
        input('gain', { dataType: 'number', whenFull: 'replace' }),
        output('out'),
        output('mask', image),
      ],
    }),
  ],
  edges: ['a.out s.i', 's.o z.in', 'si.i p.in', 'p.out so.o'].map((ends) => wire(ends)),
});

async function openInside(attributes, given = diagram()) {
  const canvas = await open(given, attributes);
  await enter(canvas, 's');
  return canvas;
}

const buttonOf = (canvas, name) => handlesOf(canvas, name)[0];
const socketNames = (canvas) => socketsIn(canvas, 's').map(({ ports }) => ports[0].name);

describe('sockets, for people', () => {
  it('look unlike other nodes, and inputs unlike outputs', async () => {
    const canvas = await openInside();
    const fills = [];
    for (const id of ['si', 'p', 'so']) {
      const { x, y, width } = nodeOf(canvas, id).getBoundingClientRect();
      fills.push(String(await pixelAt({ x: x + width / 2, y: y + 5 })));
    }
    expect(new Set(fills).size).to.equal(3);
  });

  it('are added by a button, by a tap and by a key', async () => {
    const canvas = await openInside();
    await expectOneStep(canvas, () => click(buttonOf(canvas, 'add-input')));
    await tap(buttonOf(canvas, 'add-output'));
    await canvas.settled;
    await key('Alt+Shift+I');
    await canvas.settled;
    expect(saidBy(canvas)).to.contain('Input added.');
    expect(canvas.graph.getNode('s').ports.slice(2)).to.eql([
      input('input', { label: 'Input' }),
      output('output', { label: 'Output' }),
      input('input-2', { label: 'Input 2' }),
    ]);
    const tops = socketsIn(canvas, 's').flatMap(({ socket, y }) => (socket === 'in' ? y : []));
    expect(tops).to.eql([100, 160, 220]);
  });

  it('cannot be added outside a subgraph, nor on a read-only canvas', async () => {
    expect((await open(diagram())).can('add-input')).to.equal(false);
    const canvas = await openInside('readonly');
    expect([canvas.can('add-input'), buttonOf(canvas, 'add-input')]).to.eql([false, undefined]);
  });

  it('are added by dropping a wire on a button, and are then like its port', async () => {
    const canvas = await openInside();
    await expectOneStep(canvas, () => drag(portOf(canvas, 'p', 'gain'), buttonOf(canvas, 'add-input')));
    await drag(portOf(canvas, 'p', 'mask'), buttonOf(canvas, 'add-output'));
    expect(canvas.graph.getNode('s').ports.slice(2)).to.eql([
      input('gain', { label: 'gain', dataType: 'number', whenFull: 'replace' }),
      output('mask', { label: 'mask', ...image }),
    ]);
    expect(wiresOf(canvas)).to.include.members(['s-gain.gain p.gain', 'p.mask s-mask.mask']);
  });

  it('take the type of the port that they are first wired to', async () => {
    const canvas = await openInside();
    canvas.run('add-input', 'Amount');
    await canvas.settled;
    await expectOneStep(canvas, () => drag(portOf(canvas, 's-amount', 'amount'), portOf(canvas, 'p', 'gain')));
    expect(canvas.graph.getPort('s', 'amount')).to.include({ dataType: 'number', whenFull: 'replace' });
    canvas.graph.updatePort('a', 'out', image);
    expect(canvas.graph.checkEdge(wire('a.out s.amount')).code).to.equal('port-type');
  });

  it('let a wire replace the old one at a new output, where the inputs of its node do', async () => {
    const canvas = await openInside();
    await drag(portOf(canvas, 'p', 'mask'), buttonOf(canvas, 'add-output'));
    await canvas.settled;
    await drag(portOf(canvas, 'p', 'out'), portOf(canvas, 's-mask', 'mask'));
    expect(wiresOf(canvas).filter((each) => each.endsWith('s-mask.mask'))).to.eql(['p.out s-mask.mask']);
  });

  it('give the port outside their new label', async () => {
    const canvas = await openInside();
    await expectOneStep(canvas, async () => {
      await doubleClick(nodeOf(canvas, 'si'));
      await type('Photo');
      await key('Enter');
    });
    expect(canvas.graph.getPort('s', 'i').label).to.equal('Photo');
    await enter(canvas, undefined);
    expect(nodeOf(canvas, 's').shadowRoot.textContent + portOf(canvas, 's', 'i').shadowRoot.textContent).to.contain(
      'Photo',
    );
  });

  it('order the ports outside when one is dragged past another', async () => {
    const canvas = await openInside();
    canvas.run('add-input', 'Amount');
    await canvas.settled;
    const above = plus(centerOf(nodeOf(canvas, 'si')), 0, -70);
    await expectOneStep(canvas, () => drag(nodeOf(canvas, 's-amount'), above));
    expect(portNamesOf(canvas, 's')).to.eql(['amount', 'o', 'i']);
  });

  it('take their port and its edges along when they are deleted, and say so', async () => {
    const canvas = await openInside();
    await click(nodeOf(canvas, 'si'));
    await key('Delete');
    await frame();
    expect(saidBy(canvas)).to.contain('Port Image removed, and its edges outside: 1.');
    expect([portNamesOf(canvas, 's'), wiresOf(canvas)]).to.eql([['o'], ['p.out so.o', 's.o z.in']]);
    await enter(canvas, undefined);
    canvas.undo();
    expect(canvas.diagram.edges).to.eql(diagram().edges);
    expect(portNamesOf(canvas, 's')).to.eql(['i', 'o']);
  });

  it('get a name and a port of their own when they are duplicated', async () => {
    const canvas = await openInside();
    canvas.selection = { nodes: ['si'] };
    await expectOneStep(canvas, () => canvas.run('duplicate'));
    expect(canvas.graph.getNode('s').ports.at(-1)).to.eql(input('i-2', { ...image, label: 'Image 2' }));
    expect(socketNames(canvas)).to.eql(['i', 'o', 'i-2']);
  });

  it('are left out of a paste outside a subgraph, which is refused if it has nothing else', async () => {
    const canvas = await open(diagram());
    const [si, , p] = diagram()
      .nodes.slice(3)
      .map((each) => ({ ...each, parent: undefined }));
    const paste = (nodes, edges) => canvas.run('paste', { text: JSON.stringify({ version: 1, nodes, edges }) });
    paste([si, p], [wire('si.i p.in')]);
    await canvas.settled;
    expect(canvas.graph.nodes.slice(6).map(({ label }) => label)).to.eql(['p']);
    paste([si], []);
    await canvas.settled;
    expect(reasonOn(canvas)).to.contain('must be directly in its subgraph');
    expect(canvas.graph.nodes).to.have.length(7);
  });

  it('stay out of groups', async () => {
    const canvas = await openInside();
    canvas.run('select-all');
    canvas.run('group');
    expect(canvas.graph.getNode('p').parent).to.not.equal('s');
    expect(socketsIn(canvas, 's')).to.eql(diagram().nodes.slice(3, 5));
  });

  it('change in one request to an app that owns the data', async () => {
    const canvas = await openInside('controlled');
    const requests = listen(canvas, 'flow-change');
    await click(buttonOf(canvas, 'add-output'));
    expect([requests.length, socketNames(canvas)]).to.eql([1, ['i', 'o']]);
    canvas.diagram = applyChanges(canvas.diagram, requests[0].changes);
    await canvas.settled;
    expect([portNamesOf(canvas, 's'), canvas.selection.nodes]).to.eql([['i', 'o', 'output'], ['s-output']]);
    expect(partOf(nodeOf(canvas, 's-output'), 'label').textContent).to.equal('Output');
  });
});

describe('sockets, from code', () => {
  it('follow the ports', async () => {
    const canvas = await open(diagram());
    const { graph } = canvas;
    graph.addPort('s', input('size', { label: 'Size', dataType: 'number' }));
    expect(graph.getNode('s-size')).to.deep.include({
      socket: 'in',
      label: 'Size',
      ports: [output('size', { dataType: 'number' })],
    });
    graph.updatePort('s', 'i', { name: 'photo', label: 'Photo', dataType: 'bitmap' });
    expect(graph.getNode('si')).to.deep.include({ label: 'Photo', ports: [output('photo', { dataType: 'bitmap' })] });
    graph.removePort('s', 'o');
    expect([socketNames(canvas), wiresOf(canvas)]).to.eql([
      ['photo', 'size'],
      ['a.out s.photo', 'si.photo p.in'],
    ]);
    graph.updatePort('s', 'photo', { kind: 'out' });
    expect([graph.getNode('si').socket, wiresOf(canvas)]).to.eql(['out', []]);
    expect(graph.history.steps).to.have.length(4);
  });

  it('lead the ports', async () => {
    const canvas = await open(diagram());
    const { graph } = canvas;
    graph.addNode({ id: 'n', parent: 's', socket: 'out', label: 'Edge count' });
    expect(graph.getPort('s', 'edge-count')).to.eql(output('edge-count', { label: 'Edge count' }));
    graph.updatePort('si', 'i', { name: 'photo' });
    graph.changeId('so', 'result');
    expect(wiresOf(canvas)).to.eql(['a.out s.photo', 'p.out result.o', 's.o z.in', 'si.photo p.in']);
    expect(() => graph.updatePort('si', 'photo', { name: 'o' })).to.throw('another port named o');
    graph.removeNode('n');
    graph.removePort('result', 'o');
    expect([portNamesOf(canvas, 's'), socketNames(canvas)]).to.eql([['photo'], ['photo']]);
  });

  it('can be added one call after their subgraph, on a canvas that has had none', async () => {
    const canvas = await open({ nodes: [] });
    const { nodes, edges } = diagram();
    for (const each of nodes) canvas.graph.addNode(each);
    for (const each of edges) canvas.graph.addEdge(each);
    expect(socketsIn(canvas, 's').map(({ id }) => id)).to.eql(['si', 'so']);
    expect(portNamesOf(canvas, 's')).to.eql(['i', 'o']);
  });
});

describe('a subgraph whose ports and sockets do not match', () => {
  function odd() {
    const given = diagram();
    given.nodes[2].ports = [input('i', image), input('extra')];
    given.edges[1] = wire('a.out s.extra', { id: 'second' });
    return given;
  }

  it('loads as it is, and a button adds what it lacks', async () => {
    const canvas = await openInside('', odd());
    expect(canvas.diagram.nodes).to.eql(odd().nodes);
    await expectOneStep(canvas, () => click(buttonOf(canvas, 'match-sockets')));
    expect(portNamesOf(canvas, 's')).to.have.members(['i', 'extra', 'o']);
    expect(socketNames(canvas)).to.have.members(['i', 'extra', 'o']);
    expect(canvas.diagram.edges).to.eql(odd().edges);
  });

  it('is completed by the first edit of it', async () => {
    const canvas = await open(odd());
    canvas.selection = { nodes: ['s'] };
    canvas.run('nudge', { x: 1 });
    expect(portNamesOf(canvas, 's')).to.eql(['i', 'extra', 'o']);
    expect(socketNames(canvas)).to.eql(['i', 'o', 'extra']);
  });
});
