// Two people who wire and pack one diagram in an editor, with pointer and keys.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { drag, middleOf, settle, undo } from '../../../support/pages.js';
import { has, shows, until, useRooms } from '../../../support/room-pages.js';

const { server, enter } = useRooms();

const IN = { name: 'in', kind: 'in', whenFull: 'replace' };
const OUT = { name: 'out', kind: 'out' };
const SIZE = { name: 'size', kind: 'in', control: { type: 'text' } };
const node = (id, x, y, ports = [IN, OUT]) => ({ id, label: id, x, y, ports, portRows: true });
const wire = (source, target) => ({ id: source + target, source, sourcePort: 'out', target, targetPort: 'in' });
const START = {
  nodes: [node('a', 0, 0), node('b', 260, 0, [IN, SIZE, OUT]), node('c', 560, 0), node('e', 0, 200)],
  edges: [wire('a', 'b'), wire('b', 'c')],
};
const PICKER = `<flow-picker items='${JSON.stringify([{ node: { label: 'n', ports: [IN, OUT] } }])}'></flow-picker>`;

const named = (label) => `flow-node[label=${label}]`;
const portOf = (label, name) => `${named(label)} flow-port[name=${name}]`;
const SUBGRAPH = 'flow-node[nested]';

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.toReversed()) await page.keyboard.up(key);
  await settle(page);
}

/** Clicks a node's header, clear of its ports and controls. */
async function click(page, selector, count = 1) {
  await settle(page);
  const { x, y, width } = await (await page.$(selector)).boundingBox();
  await page.mouse.click(x + width / 3, y + 10, { count });
  await settle(page);
}

const hold = (page) =>
  page.evaluate(
    'held = []; send = WebSocket.prototype.send; WebSocket.prototype.send = function (data) { held.push([this, data]) }',
  );
const release = (page) =>
  page.evaluate('WebSocket.prototype.send = send; for (const [socket, data] of held) socket.send(data)');

async function meet() {
  const { url } = await server();
  const both = [await enter({ url, user: 'Ada', editor: '1' }), await enter({ url, user: 'Max', editor: '1' })];
  await both[0].page.$eval('flow-canvas', ({ graph }, start) => void graph.replace(start), START);
  for (const { page } of both) {
    await has(page, named('e'));
    await page.$eval(
      'flow-canvas',
      (canvas, picker) => {
        canvas.insertAdjacentHTML('beforeend', picker);
        canvas.graph.clearHistory();
        const reason = canvas.shadowRoot.querySelector('[part=reason]');
        window.reasons = '';
        new MutationObserver(() => (reasons += reason.textContent)).observe(reason, { childList: true });
        Object.assign(window, {
          canvas: Object.assign(canvas, { rejoin: true, viewport: { x: 40, y: 120, zoom: 0.7 } }),
        });
      },
      PICKER,
    );
    await settle(page);
  }
  return both.map(({ page }) => page);
}

/** Waits until both have these edges, as the first letters of their ends' labels. A subgraph is `#` and a socket `.`. */
async function haveWires(pages, expected) {
  const letter = `(id) => { const { label, nested, socket } = canvas.graph.getNode(id); return nested ? '#' : socket ? '.' : label[0] }`;
  const wires = `canvas.graph.edges.map(({ source, target }) => [source, target].map(${letter}).join('')).sort().join(' ')`;
  for (const page of pages) {
    await until(page, `${wires} === '${expected}'`).catch(() => {});
    expect(await page.evaluate(wires)).to.equal(expected);
    await settle(page);
  }
}

/** Waits for a text in the editor's notes, or among those that its canvas has shown for a moment. */
const says = (page, text) =>
  until(page, (wanted) => (reasons + canvas.closest('flow-editor').shadowRoot.textContent).includes(wanted), text);
const sizeIn = (page) => page.evaluate(`canvas.graph.getNode('b').data?.size`);

async function pack(both, label) {
  await click(both[0], named(label));
  await press(both[0], 'Control', 'Alt', 'g');
  await haveWires(both, '#c .b a# b.');
}

describe('wiring and subgraphs in a room', () => {
  it('let one work inside a subgraph while the other unpacks or deletes it, and both undo', async () => {
    const both = await meet();
    const [ada, max] = both;
    await pack(both, 'b');
    await click(max, SUBGRAPH, 2);
    const field = `${named('b')} >>> input`;
    await shows(max, field);
    await max.click(field);
    await max.keyboard.type('12');
    await press(ada, 'Control', 'Alt', 'Shift', 'g');
    await haveWires(both, 'ab bc');
    await says(max, 'unpacked or removed Subgraph');
    expect(await sizeIn(ada)).to.equal('12');
    await undo(ada);
    await haveWires(both, '#c .b a# b.');

    await click(max, SUBGRAPH, 2);
    await max.click('flow-canvas >>> [part~=add-input]');
    await max.keyboard.type('Extra');
    await click(ada, SUBGRAPH);
    await press(ada, 'Delete');
    await haveWires(both, 'ac');
    await says(max, 'Your text was not kept');
    await undo(ada);
    await haveWires(both, '#c .b a# b.');
    await undo(max);
    await undo(max);
    await undo(ada);
    await haveWires(both, 'ab bc');
    expect(await sizeIn(max)).to.equal(undefined);
  });

  it('show in the editor that an edge has lost its subgraph, and that both have packed one node', async () => {
    const both = await meet();
    const [ada, max] = both;
    await pack(both, 'b');
    for (const page of both) await hold(page);
    await press(ada, 'Control', 'Alt', 'Shift', 'g');
    await drag(max, portOf('e', 'out'), `${SUBGRAPH} > flow-port[kind=in]`);
    for (const page of both) await release(page);
    await says(max, 'Your edge from "e"');

    for (const page of both) {
      await hold(page);
      await click(page, named('c'));
      await press(page, 'Control', 'Alt', 'g');
    }
    for (const page of both) await release(page);
    await Promise.any(both.map((page) => says(page, 'Somebody else packed "c"')));
  });

  it('tell two who insert a step in one edge, or delete steps next to each other', async () => {
    const both = await meet();
    const [ada, max] = both;
    for (const page of both) {
      await hold(page);
      const [from, to] = [await middleOf(page, portOf('a', 'out')), await middleOf(page, portOf('b', 'in'))];
      await page.mouse.move((from.x + to.x) / 2, (from.y + to.y) / 2, { steps: 3 });
      await shows(page, 'flow-canvas >>> [part=insert]');
      await page.mouse.down();
      await page.mouse.up();
      await shows(page, 'flow-picker >>> [part=picker]');
      await press(page, 'Enter');
      await has(page, named('n'));
    }
    for (const page of both) await release(page);
    await Promise.any(both.map((page) => says(page, 'Somebody else')));
    for (const page of both) await until(page, 'canvas.graph.edges.length === 3 && canvas.graph.nodes.length === 6');
    for (const page of both) await undo(page);
    for (const page of both) await until(page, 'canvas.graph.nodes.length === 4');
    // Chance decides whose edits win. The first edge is whole again, or whoever undid is told that it is not.
    const reasons = await Promise.all(both.map((page) => page.evaluate('reasons')));
    if (!reasons.join().includes('their edge stays')) await haveWires(both, 'ab bc');

    await ada.evaluate(
      `canvas.graph.replace(${JSON.stringify({ ...START, edges: [...START.edges, wire('c', 'e')] })})`,
    );
    await haveWires(both, 'ab bc ce');
    for (const [page, label] of [
      [ada, 'b'],
      [max, 'c'],
    ]) {
      await hold(page);
      await click(page, named(label));
      await press(page, 'Delete');
    }
    for (const page of both) await release(page);
    await says(ada, 'Your edge from "a" to "c" is gone');
    await undo(ada);
    await haveWires(both, 'ab');
    await undo(max);
    await haveWires(both, 'ab bc ce');
  });
});
