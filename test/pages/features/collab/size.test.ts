import { Server } from '@hocuspocus/server';
import { expect } from 'chai';
import fc from 'fast-check';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import * as Y from 'yjs';
import { splitUpdate } from '../../../../src/features/collab/network/split.js';
import { diagramOf, drag, undo } from '../../../support/pages.js';
import {
  eventually,
  has,
  hasBadge,
  hasNotes,
  hasStatus,
  putReleasedCopy,
  putReleasedRoom,
  shows,
  textsOf,
  useRooms,
} from '../../../support/room-pages.js';

const rooms = useRooms();
const { server, enter, revisit, bot } = rooms;
const LIMIT = ['--limit', 0.01];

/** Runs code with the page's `canvas` and `graph`, and gives the code of what it throws. */
const run = (page, code) =>
  page.evaluate(`try { const canvas = document.querySelector('flow-canvas'), { graph } = canvas; ${code}; null }
    catch (error) { error.code ?? error.message }`);
const many = (count) =>
  `Array.from({ length: ${count} }, (_, i) => ({ id: 'n' + i, x: i, y: 300, label: 'é'.repeat(400) }))`;

it('an update that is split does the same as the whole, in pieces within the limit', () => {
  const write = fc.record({ who: fc.nat(2), key: fc.nat(8), size: fc.option(fc.nat(150)) });
  const property = fc.property(fc.array(write, { maxLength: 80, size: 'max' }), fc.nat(80), (writes, known) => {
    const docs = [1, 2, 3].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
    const [whole, behind] = [new Y.Doc(), new Y.Doc()];
    for (const [index, { who, key, size }] of writes.entries()) {
      if (index % 3) Y.applyUpdate(docs[who], Y.encodeStateAsUpdate(whole));
      if (size === null) docs[who].getMap('m').delete(`k${key}`);
      else docs[who].getMap('m').set(`k${key}`, 'v'.repeat(size));
      Y.applyUpdate(whole, Y.encodeStateAsUpdate(docs[who]));
      if (index === known) Y.applyUpdate(behind, Y.encodeStateAsUpdate(whole));
    }
    for (const piece of splitUpdate(Y.encodeStateAsUpdate(whole, Y.encodeStateVector(behind)), 200)) {
      expect(piece.length).to.be.at.most(200);
      Y.applyUpdate(behind, piece);
    }
    expect(behind.getMap('m').toJSON()).to.eql(whole.getMap('m').toJSON());
    expect(Y.equalSnapshots(Y.snapshot(behind), Y.snapshot(whole))).to.equal(true);
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});

describe('the server’s size limit', () => {
  it('refuses an edit and a new diagram on screen, online or not, and the room goes on', async () => {
    const first = await server(...LIMIT);
    expect(first.url).to.match(/^ws:\/\/127\.0\.0\.1:/);
    const { page } = await enter({ url: first.url });
    const before = await diagramOf(page);
    expect(await run(page, `graph.mergeData('paid', { text: 'é'.repeat(6000) })`)).to.equal('vetoed');
    await hasNotes(page, 'The edit was not made: at 12 kB, it is larger than the server takes (10 kB).');
    expect(await page.evaluate('causes')).to.eql([]);
    expect(await run(page, `graph.batch(() => ${many(20)}.forEach((each) => graph.addNode(each)), 'open')`)).to.equal(
      'vetoed',
    );
    await run(page, `canvas.diagram = { nodes: ${many(20)} }`);
    await has(page, '#order h3');
    expect((await diagramOf(page)).nodes).to.eql(before.nodes);
    expect(await page.evaluate('errors')).to.eql(Array(3).fill('too-large'));

    await first.kill();
    await revisit(page, { url: first.url }, 'offline');
    expect(await run(page, `graph.mergeData('paid', { text: 'x'.repeat(11_000) })`)).to.equal('vetoed');
    await drag(page, '#paid', { x: 50, y: 0 });
    const { graph } = await bot((await server(...LIMIT, '--port', first.port)).url);
    await eventually(() => graph.getNode('paid')?.x === 370);
    expect([graph.nodes.length, graph.getNode('paid').data]).to.eql([2, undefined]);
  });

  it('refuses a file that the editor opens, and says so', async () => {
    const { page } = await enter({ url: (await server(...LIMIT)).url, editor: 'yes' });
    const file = join(rooms.folder, 'large.json');
    writeFileSync(file, await page.evaluate(`JSON.stringify({ nodes: ${many(20)} })`));
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click('::-p-aria(Open)')]);
    await chooser.accept([file]);
    await shows(page, '::-p-aria(Replace for everybody)');
    await page.click('::-p-aria(Replace for everybody)');
    await shows(page, '::-p-text(larger than the server takes)');
    await hasNotes(page);
    expect([(await diagramOf(page)).nodes.length, await page.evaluate('causes')]).to.eql([2, []]);
  });

  it('lets through offline edits that pass it together, and the undo of a deletion that does', async () => {
    const first = await server(...LIMIT);
    const { page } = await enter({ url: first.url });
    await first.kill();
    await hasStatus(page, 'offline');
    expect(await run(page, `${many(40)}.forEach((each) => graph.addNode(each))`)).to.equal(null);
    const { graph } = await bot((await server(...LIMIT, '--port', first.port)).url);
    await eventually(() => graph.nodes.length === 42);
    await run(page, 'graph.remove(graph.nodes.map(({ id }) => id)); canvas.focus()');
    await eventually(() => !graph.nodes.length);
    await undo(page);
    await eventually(() => graph.nodes.length === 42 && graph.edges.length === 1);
    expect(await page.evaluate('errors')).to.eql([]);
  });

  it('lets a larger starting diagram in, less a value that is too large alone', async () => {
    const { url } = await server(...LIMIT);
    const { page } = await enter({ url, room: '' }, 'connecting');
    const huge = `{ id: 'huge', x: 0, y: 0, label: 'Photo', data: { image: 'x'.repeat(11_000) } }`;
    await run(
      page,
      `canvas.diagram = { nodes: [${huge}, ...${many(40)}], edges: [{ source: 'huge', target: 'n0' }], meta: { title: 'Plan' } }`,
    );
    await run(page, `document.querySelector('flow-collab').room = 'plan'`);
    const { graph } = await bot(url);
    await eventually(() => graph.nodes.length === 41 && graph.edges.length && graph.toJSON().meta);
    await hasNotes(
      page,
      'The "data" of "huge" is larger than the server takes (10 kB), and was left out. The other edits are kept.',
    );
    expect(graph.nodes[0]).to.eql({ id: 'huge', x: 0, y: 0, label: 'Photo' });
    expect(await diagramOf(page)).to.deep.include(graph.toJSON());
  });

  async function expectRecovery(url) {
    const { page } = await rooms.blank();
    await putReleasedCopy(page, url, 'stuck-copy');
    await revisit(page, { url });
    const { graph } = await bot(url);
    await shows(page, 'flow-collab >>> [part=note]');
    await eventually(() => graph.getNode('note'));
    expect(graph.nodes.map(({ id }) => id)).to.eql(['order', 'paid', 'note']);
    expect(graph.getNode('paid')).to.include({ label: 'Offline', description: 'Checked' });
    expect(await textsOf(page, 'note')).to.match(/^The "description" of "paid" is larger than the server takes/);
    await revisit(page, { url });
    await drag(page, '#paid', { x: 0, y: 50 });
    await eventually(() => graph.getNode('paid').y > 40);
    await hasBadge(page, 'Live');
    expect(await page.evaluate('errors')).to.eql([]);
  }

  it('frees a browser that the first release left stuck, with its other edits', async () => {
    putReleasedRoom(rooms.folder, 'stuck-copy');
    await expectRecovery((await server(...LIMIT)).url);
  });

  it('is found out on a Hocuspocus that does not tell it', async (test) => {
    test.mock.method(console, 'error', () => {});
    putReleasedRoom(rooms.folder, 'stuck-copy');
    const { doc } = await bot((await server()).url);
    const onLoadDocument = async ({ document }) => Y.applyUpdate(document, Y.encodeStateAsUpdate(doc));
    const plain = new Server({ quiet: true, onLoadDocument, onStoreDocument: async () => {} }, { maxPayload: 10_486 });
    await once(plain.httpServer.listen(0, '127.0.0.1'), 'listening');
    rooms.onEnd(() => plain.destroy());
    const url = `ws://127.0.0.1:${plain.address.port}`;
    await bot(url);
    await expectRecovery(url);
  });
});
