import { expect } from 'chai';
import { html } from 'lit';
import '../../../../src/index.js';
import {
  centerOf,
  edgeOf,
  expectAttached,
  expectNear,
  IN_OUT,
  mount,
  nodeOf,
  partOf,
  pointOn,
  portOf,
  positionOf,
  takeErrors,
  until,
} from '../../../support/canvas.js';
import { click, drag, dragBy } from '../../../support/input.js';
import { grid, load, PORTS, shownIds } from '../../../support/large.js';

const TASK = `<template data-type="task" width="200" color="teal">
  <b data-text="data.title"></b><i data-text="data.owner.name"></i><input>${IN_OUT}</template>`;
const task = (id, x, title) => ({ id, type: 'task', x, y: 80, data: { title } });
const TASKS = {
  version: 1,
  nodes: [task('a', 40, 'First'), task('b', 400, 'Second')],
  edges: [{ id: 'e', source: 'a', sourcePort: 'out', target: 'b', targetPort: 'in' }],
};

describe('templates', () => {
  it('give a type its content, defaults and ports, none of which is saved', async () => {
    const canvas = await load(TASKS, { children: TASK });
    expect([...canvas.querySelectorAll('b')].map((each) => each.textContent)).to.eql(['First', 'Second']);
    expect(nodeOf(canvas, 'a').getBoundingClientRect().width).to.equal(200);
    expect(nodeOf(canvas, 'a').querySelectorAll('flow-port')).to.have.length(2);
    expect(canvas.diagram).to.eql(TASKS);
    await drag(portOf(canvas, 'b', 'out'), portOf(canvas, 'a', 'in'));
    expectAttached(canvas, 2);
  });

  it('follow the data in place, as text, and evaluate nothing', async () => {
    const probes = '<u data-text="data.title.length"></u><u data-text="constructor.name"></u><u data-text="1 + 1"></u>';
    const canvas = await load(TASKS, { children: TASK.replace('<input>', `<input>${probes}`) });
    const input = canvas.querySelector('input');
    canvas.graph.updateNode('a', { data: { title: '<img src=x>', owner: { name: 'Ops' } } });
    await canvas.settled;
    expect([...nodeOf(canvas, 'a').querySelectorAll('b, i, u')].map((each) => each.textContent)).to.eql([
      '<img src=x>',
      'Ops',
      '',
      '',
      '',
    ]);
    expect(canvas.querySelector('input')).to.equal(input);
  });

  it('can arrive after the data, and a node can change its type', async () => {
    const canvas = await load({ nodes: TASKS.nodes });
    canvas.insertAdjacentHTML('beforeend', `${TASK}<template data-type="note"><em>Note</em></template>`);
    await canvas.settled;
    expect(canvas.querySelectorAll('b')).to.have.length(2);
    canvas.graph.updateNode('a', { type: 'note' });
    await canvas.settled;
    expect(nodeOf(canvas, 'a').innerHTML).to.equal('<em>Note</em>');
    expect(canvas.graph.getPort('a', 'in')).to.equal(undefined);
  });

  it('hold inline ports, which edges follow', async () => {
    const rows =
      '<p><flow-port name="in" layout="inline"></flow-port> In</p><p>Out <flow-port name="out" layout="inline"></flow-port></p>';
    expectAttached(await load(TASKS, { children: `<template data-type="task">${rows}</template>` }));
  });
});

describe('nodeTypes and edgeTypes', () => {
  it('render Lit templates and DOM nodes, with defaults, and can edit their record', async () => {
    const nodeTypes = {
      task: {
        defaults: { width: 180, ports: PORTS, data: { done: 0 } },
        render: ({ data }, { update }) =>
          html`<button @click=${() => update({ data: { ...data, done: data.done + 1 } })}>
            ${data.title} ${data.done}
          </button>`,
      },
    };
    const edgeTypes = {
      cost: {
        defaults: { line: 'straight' },
        render: ({ data }) => Object.assign(document.createElement('kbd'), { textContent: data }),
      },
    };
    const canvas = await load(
      { ...TASKS, edges: [{ ...TASKS.edges[0], type: 'cost', data: 12 }] },
      { nodeTypes, edgeTypes },
    );
    expectAttached(canvas);
    expectNear(centerOf(canvas.querySelector('kbd')), pointOn(edgeOf(canvas, 'e'), 0.5), 2);
    const button = canvas.querySelector('button');
    await click(button);
    expect(button.innerText).to.equal('First 1');
    canvas.undo();
    await canvas.settled;
    expect([button.innerText, canvas.diagram.nodes]).to.eql(['First 0', TASKS.nodes]);
  });

  it('take the ports that render gives, and tell of an edge to one that it does not', async () => {
    const render = ({ id }) => (id === 'a' ? html`<flow-port name="out" kind="out"></flow-port>` : 'No ports');
    const canvas = await load(TASKS, { nodeTypes: { task: { render } } });
    expectNear(pointOn(edgeOf(canvas, 'e'), 0), centerOf(portOf(canvas, 'a', 'out')));
    expect(takeErrors().map(({ message }) => message)).to.eql(['Edge "e": its target, node "b", has no port "in".']);
    expect(canvas.diagram).to.eql(TASKS);
  });

  it('report a render that throws, and draw the rest', async () => {
    const render = ({ id, data }) => (id === 'a' ? data.missing.field : data.title);
    const canvas = await load(TASKS, { nodeTypes: { task: { render, defaults: { ports: PORTS } } } });
    expect(takeErrors().map(({ code, id }) => [code, id])).to.eql([['render-failed', 'a']]);
    expect(nodeOf(canvas, 'b').textContent).to.equal('Second');
  });

  it('abort their signal when the node is deleted, and when the canvas leaves', async () => {
    const signals = {};
    const canvas = await load(
      { nodes: TASKS.nodes },
      { nodeTypes: { task: { render: ({ id }, { signal }) => void (signals[id] = signal) } } },
    );
    canvas.graph.removeNode('a');
    await canvas.settled;
    expect([signals.a.aborted, signals.b.aborted]).to.eql([true, false]);
    canvas.remove();
    await until(() => signals.b.aborted);
  });
});

describe('a new diagram', () => {
  it('touches only the records that differ, even in an object that was changed in place', async () => {
    const rendered = [];
    const nodeTypes = {
      task: { defaults: { ports: PORTS }, render: ({ id, data }) => (rendered.push(id), data.title) },
    };
    const state = structuredClone(TASKS);
    const canvas = await load(state, { nodeTypes });
    const [elements, heard] = [[...canvas.children], []];
    canvas.graph.subscribe(({ changes }) => heard.push(...changes.map(({ id }) => id)));
    rendered.length = 0;
    state.nodes[1].data.title = 'Changed';
    canvas.diagram = state;
    await canvas.settled;
    expect([heard, rendered, nodeOf(canvas, 'b').textContent]).to.eql([['b'], ['b'], 'Changed']);
    expect([...canvas.children]).to.have.ordered.members(elements);
  });

  it('keeps a bad value for the next save, whatever happens to the element', async () => {
    const canvas = await load({ nodes: [{ id: 'a', x: 'abc', y: 5, custom: 1 }] });
    expect(takeErrors()[0].message).to.contain('Node "a": x must be a number');
    nodeOf(canvas, 'a').className = 'marked';
    expect(canvas.diagram.nodes).to.eql([{ id: 'a', y: 5, custom: 1, class: 'marked', invalid: { x: 'abc' } }]);
  });

  it('paints in its order', async () => {
    const nodes = ['a', 'b'].map((id) => ({ id, x: 50, y: 50, label: id }));
    const canvas = await load({ nodes });
    expect(document.elementFromPoint(70, 70).nodeId).to.equal('b');
    canvas.diagram = { nodes: nodes.reverse() };
    await canvas.settled;
    expect(document.elementFromPoint(70, 70).nodeId).to.equal('a');
  });

  it('stays when the page sweeps the stamped elements away', async () => {
    const canvas = await load(grid(2, 1));
    canvas.replaceChildren();
    await canvas.settled;
    expectAttached(canvas);
  });

  it('comes from a child script, and again when that changes', async () => {
    const canvas = await mount(`${TASK}<script type="application/json">${JSON.stringify(TASKS)}</script>`);
    expectAttached(canvas);
    await dragBy({ x: 100, y: 84 }, 10, 0);
    expect(positionOf(canvas, 'a').x).to.equal(50);
    canvas.querySelector('script').textContent = '{ "nodes": [';
    await canvas.settled;
    expect(takeErrors()[0].code).to.equal('invalid-json');
    expect(partOf(canvas, 'status').textContent).to.contain('not valid JSON');
    canvas.querySelector('script').textContent = '{ "nodes": [{ "id": "only" }] }';
    await canvas.settled;
    expect([shownIds(canvas), partOf(canvas, 'status').textContent]).to.eql([['only'], '']);
  });
});
