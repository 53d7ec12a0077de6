// The picker, inserting and rejoining, as a room sees them.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, settle } from '../../../support/pages.js';
import { has, lacks, until, useRooms } from '../../../support/room-pages.js';

const { server, enter } = useRooms();
const PICKER = 'flow-picker >>> [part=picker]';
const inCanvas = (page, work, ...given) => page.$eval('flow-canvas', work, ...given);

async function meet() {
  const { url } = await server();
  const [ada, max] = [(await enter({ url, user: 'Ada' })).page, (await enter({ url, user: 'Max' })).page];
  await inCanvas(ada, async (canvas) => {
    canvas.insertAdjacentHTML('beforeend', `<flow-picker items='[{ "node": { "label": "Check" } }]'></flow-picker>`);
    await customElements.whenDefined('flow-picker');
  });
  await settle(ada);
  return { ada, max };
}

async function openOnFirstEdge(page) {
  await inCanvas(page, (canvas) => {
    canvas.selection = { edges: [canvas.graph.edges[0].id] };
    canvas.run('insert-node');
  });
  await page.waitForSelector(PICKER);
}

const recordsOf = async (page) => {
  const { nodes, edges } = await diagramOf(page);
  return Object.fromEntries([...nodes, ...edges].map((record) => [record.id, record]));
};

describe('steps in a room', () => {
  it('one that is inserted reaches the others, who can take it out again', async () => {
    const { ada, max } = await meet();
    const before = await diagramOf(ada);
    await openOnFirstEdge(ada);
    await ada.keyboard.press('Enter');
    await has(max, 'flow-node[label=Check]');
    expect(await recordsOf(max)).to.eql(await recordsOf(ada));
    await inCanvas(max, (canvas) => {
      canvas.selection = { nodes: [canvas.graph.nodes.at(-1).id] };
      canvas.run('delete-and-rejoin');
    });
    await lacks(ada, 'flow-node[label=Check]');
    expect((await diagramOf(ada)).edges).to.have.deep.members(before.edges);
    await inCanvas(max, (canvas) => canvas.undo());
    await has(ada, 'flow-node[label=Check]');
    expect(await recordsOf(ada)).to.eql(await recordsOf(max));
  });

  it('the picker closes when somebody else deletes its edge', async () => {
    const { ada, max } = await meet();
    await openOnFirstEdge(ada);
    await inCanvas(max, ({ graph }) => graph.removeEdge(graph.edges[0].id));
    await until(ada, () => !document.querySelector('flow-picker').shadowRoot.querySelector('[part=picker]'));
  });
});
