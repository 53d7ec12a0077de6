import { expect } from 'chai';
import { describe, it } from 'node:test';
import { diagramOf, drag, undo } from '../../../support/pages.js';
import {
  eventually,
  has,
  hasBadge,
  hasNodes,
  hasNotes,
  hasStatus,
  putReleasedCopy,
  putReleasedRoom,
  set,
  typeIn,
  until,
  useRooms,
} from '../../../support/room-pages.js';

const rooms = useRooms();
const { enter, revisit, bot } = rooms;
const HELD = 'This browser has edits from a sign-in that the server did not confirm.';
const server = (...args) => rooms.server(...rooms.auth(), ...args);
const label = (page, text) => typeIn(page, '#paid', `${text}\n`);
const labelOn = async (page) => (await diagramOf(page)).nodes.find(({ id }) => id === 'paid').label;
const addNode = (page, id) =>
  page.$eval('flow-canvas', ({ graph }, id) => void graph.addNode({ id, x: 0, y: 200 }), id);
const idsOf = ({ nodes }) => nodes.map(({ id }) => id);

/** The room once all that this writer's page has sent is in it: an edit that it makes now arrives after the rest. */
async function roomAfter(page, url) {
  const { graph } = await bot(url, 'pen');
  const stamp = Math.random();
  await page.$eval('flow-canvas', ({ graph }, stamp) => void graph.updateMeta({ stamp }), stamp);
  await eventually(() => graph.toJSON().meta?.stamp === stamp);
  return graph;
}

/** A page whose writer has labelled a node while the server was down, which it still is. */
async function editedOffline(attributes) {
  const { url, port, kill } = await server();
  const { page } = await enter({ url, ...attributes });
  await kill();
  await hasStatus(page, 'offline');
  await label(page, 'Secret');
  return { page, url, restart: () => server('--port', port) };
}

describe('somebody who may not write', () => {
  it('sees no offline copy, and gets nothing in by hand, by code, by undo or by the next login', async () => {
    const { page, url, restart } = await editedOffline({ token: 'pen' });
    await restart();
    await revisit(page, { url, token: 'guess' }, 'refused');
    await drag(page, '#paid', { x: 50, y: 0 });
    await addNode(page, 'refused');
    await page.$eval('flow-canvas', ({ graph }) => void graph.removeNode('order'));
    expect([await labelOn(page), idsOf(await diagramOf(page))]).to.eql(['Paid?', ['order', 'paid']]);

    await set(page, { token: 'eye' });
    await hasBadge(page, 'Live, read-only');
    await addNode(page, 'read');
    await set(page, { token: 'pen2' });
    await hasBadge(page, 'Live');
    expect(await page.$eval('flow-canvas', ({ graph }) => [graph.canUndo, graph.canRedo])).to.eql([false, false]);
    const graph = await roomAfter(page, url);
    expect(idsOf(graph)).to.eql(['order', 'paid']);
    expect(graph.getNode('paid')).to.include({ x: 320, label: 'Secret' });
  });

  it('gets nothing in by editing while the server is down, from any tab', async () => {
    const { page, url, restart } = await editedOffline({ token: 'pen', user: 'Ada' });
    const tabs = [];
    for (const token of ['guess', 'eye', 'gone']) {
      const tab = await page.browserContext().newPage();
      await revisit(tab, { url, token, user: 'Mal' }, 'offline', page.url());
      expect(await labelOn(tab)).to.equal('Paid?');
      await addNode(tab, token);
      tabs.push(tab);
    }
    await tabs[2].close();
    const second = await restart();
    await hasStatus(tabs[0], 'refused');
    await hasNotes(tabs[1], 'You may only read this room, so the edits that were made here are not shared.');
    for (const tab of tabs.slice(0, 2)) await hasNodes(tab, 'order', 'paid');
    await page.bringToFront();
    await revisit(page, { url, token: 'pen', user: 'Ada' });
    expect(idsOf(await roomAfter(page, url))).to.eql(['order', 'paid']);
    await hasNotes(page);

    await second.kill();
    for (const token of ['guess', 'eye']) {
      await revisit(page, { url, token }, 'offline');
      await until(page, () => document.querySelector('flow-canvas').readonly);
      expect(await labelOn(page)).to.equal('Paid?');
    }
  });

  it('gets nothing in when a writer signs in on the same page before the server is back', async () => {
    const { page, url, restart } = await editedOffline({ token: 'pen' });
    await set(page, { token: 'guess' });
    await hasStatus(page, 'offline');
    await addNode(page, 'guessed');
    await set(page, { token: 'pen' });
    await restart();
    await hasNotes(page, HELD);
    await page.click('::-p-aria(Discard)');
    await hasNotes(page);
    await revisit(page, { url, token: 'pen' });
    const graph = await roomAfter(page, url);
    expect([idsOf(graph), graph.getNode('paid').label]).to.eql([['order', 'paid'], 'Secret']);
    await hasNotes(page);
  });

  it('leaves the first release’s copy to the next writer', async () => {
    putReleasedRoom(rooms.folder, 'offline-copy');
    const { url } = await server();
    const { page } = await rooms.blank();
    await putReleasedCopy(page, url, 'offline-copy');
    await revisit(page, { url, token: 'guess' }, 'refused');
    expect(await labelOn(page)).to.equal('Paid?');
    await revisit(page, { url, token: 'eye' });
    await has(page, '#paid[label="Paid?"][description=Checked]');
    await revisit(page, { url, token: 'pen' });
    const graph = await roomAfter(page, url);
    expect([idsOf(graph), graph.getNode('paid').label]).to.eql([['order', 'paid', 'note'], 'Offline']);
  });
});

describe('a writer’s offline edits', () => {
  it('arrive with their next token, and not with another person’s', async () => {
    const { page, url, restart } = await editedOffline({ token: 'pen', user: 'Ada' });
    await set(page, { token: 'pen2' });
    await hasStatus(page, 'offline');
    await addNode(page, 'later');
    await revisit(page, { url, token: 'pen2', user: 'Ada' }, 'offline');
    await Promise.all([has(page, '#paid[label=Secret]'), hasNodes(page, 'order', 'paid', 'later')]);
    await page.goto(new URL('/blank', page.url()).href);
    await restart();
    await revisit(page, { url, token: 'pen-max', user: 'Max' });
    const graph = await roomAfter(page, url);
    expect(graph.getNode('paid').label).to.equal('Paid?');
    await revisit(page, { url, token: 'pen3', user: 'Ada' });
    await eventually(() => graph.getNode('paid').label === 'Secret');
    await hasNotes(page, HELD);
    expect(graph.getNode('later')).to.equal(undefined);
    await page.click('::-p-aria(Add to the room)');
    await eventually(() => graph.getNode('later'));
    await hasNotes(page);
  });

  it('wait through a sign-out that clears the name, for the next sign-in', async () => {
    const { page, url, restart } = await editedOffline({ token: 'pen', user: 'Ada' });
    await set(page, { user: '', token: '' });
    await restart();
    await hasStatus(page, 'refused');
    expect(await labelOn(page)).to.equal('Paid?');
    await set(page, { user: 'Ada', token: 'pen2' });
    await hasBadge(page, 'Live');
    expect((await roomAfter(page, url)).getNode('paid').label).to.equal('Secret');
  });

  it('stay on screen when the token runs out, and arrive with a new one', async () => {
    const { url, port, kill } = await server();
    const { page } = await enter({ url, token: 'pen' });
    await kill();
    await hasStatus(page, 'offline');
    await label(page, 'Mine');
    await rooms.server(...rooms.auth(`if (token === 'pen') return`), '--port', port);
    await hasStatus(page, 'refused');
    await addNode(page, 'refused');
    expect(await labelOn(page)).to.equal('Mine');
    await set(page, { token: 'pen2' });
    const { graph } = await bot(url, 'pen3');
    await eventually(() => graph.getNode('paid')?.label === 'Mine');
    await undo(page);
    await eventually(() => graph.getNode('paid').label === 'Paid?');
    expect(idsOf(graph)).to.eql(['order', 'paid']);
  });

  it('open under a user-id whatever the token, and under no other', async () => {
    const { page, url, restart } = await editedOffline({ token: 'pen', 'user-id': 'ada' });
    await revisit(page, { url, token: 'pen2', 'user-id': 'ada' }, 'offline');
    await has(page, '#paid[label=Secret]');
    await addNode(page, 'later');
    await set(page, { userId: 'max', token: 'pen-max' });
    await Promise.all([hasNodes(page, 'order', 'paid'), has(page, '#paid[label="Paid?"]')]);
    await restart();
    await hasStatus(page, 'connected');
    const graph = await roomAfter(page, url);
    expect(graph.getNode('paid').label).to.equal('Paid?');
    await set(page, { userId: 'ada', token: 'pen3' });
    await eventually(() => graph.getNode('paid').label === 'Secret' && graph.getNode('later'));
  });

  it('open from the first release’s copy with the server down, and with no server', async () => {
    const { url, port, kill } = await rooms.server();
    await kill();
    const { page } = await rooms.blank();
    for (const address of ['', url]) await putReleasedCopy(page, address, 'offline-copy');
    for (const [attributes, status] of [
      [{}, 'local'],
      [{}, 'local'],
      [{ url }, 'offline'],
    ]) {
      await revisit(page, attributes, status);
      await Promise.all([
        has(page, '#paid[label=Offline][description=Checked]'),
        hasNodes(page, 'order', 'paid', 'note'),
      ]);
    }
    await addNode(page, 'later');
    const { graph } = await bot((await rooms.server('--port', port)).url);
    await eventually(() => graph.nodes.length === 4);
  });
});

describe('a new token', () => {
  it('leaves undo as it was, with no hold on what others wrote since', async () => {
    const { url } = await server();
    const [{ page }, { graph }] = [await enter({ url, token: 'pen' }), await bot(url, 'pen')];
    await drag(page, '#order', { x: 0, y: 50 });
    await label(page, 'Ada’s');
    await eventually(() => graph.getNode('paid')?.label === 'Ada’s');
    graph.updateNode('paid', { label: 'Max’s' });
    await has(page, '#paid[label=Max’s]');
    await set(page, { token: 'pen2' });
    await hasStatus(page, 'connected');
    await undo(page);
    await undo(page);
    await eventually(() => graph.getNode('order').y === 60);
    expect([graph.getNode('paid').label, await labelOn(page)]).to.eql(['Max’s', 'Max’s']);
  });

  it('comes from a function for each connection, which may fail for a while', async () => {
    const hook = rooms.auth(`console.log('token', token)`);
    const first = await rooms.server(...hook);
    const { page } = await enter({ url: first.url }, 'refused');
    const assign = `document.querySelector('flow-collab').token = async () => {
      window.calls = (window.calls ?? 0) + 1;
      if (calls === 1) throw new Error('No network.');
      return 'pen' + calls;
    }; 0`;
    await page.evaluate(assign);
    await hasBadge(page, 'Live');
    await page.evaluate(assign);
    expect(await page.evaluate('[calls, errors]')).to.eql([2, ['collab-refused', 'token-failed']]);
    await first.kill();
    await hasStatus(page, 'offline');
    await label(page, 'Mine');
    const second = await rooms.server(...hook, '--port', first.port);
    await hasBadge(page, 'Live');
    expect(second.log()).to.contain(`token pen${await page.evaluate('calls')}\n`);
    expect((await roomAfter(page, first.url)).getNode('paid').label).to.equal('Mine');
  });
});
