import { Server } from '@hocuspocus/server';
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { notesOf, noteWith } from '../../../support/editor.js';
import { drag } from '../../../support/pages.js';
import { eventually, has, hasBadge, hasStatus, putReleasedRoom, until, useRooms } from '../../../support/room-pages.js';

const rooms = useRooms();
const { server, enter, bot } = rooms;
const hasPeers = (page, count) => until(page, (n) => document.querySelector('flow-collab').peers.length === n, count);

/** A link to a port on this machine. Once it hangs, the sockets that it has stay open and carry nothing. */
async function linkTo(port) {
  const sockets = [];
  const proxy = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const socket of [near, far]) sockets.push(socket.on('error', () => {}));
    near.pipe(far).pipe(near);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  rooms.onEnd(() => (proxy.close(), sockets.forEach((socket) => socket.destroy())));
  return { url: `ws://127.0.0.1:${proxy.address().port}`, hang: () => sockets.forEach((socket) => socket.unpipe()) };
}

/** Tries to leave the page, and stays if it asks. Returns whether it did. */
async function promptsOnLeaving(page) {
  let asked = false;
  const stay = (dialog) => ((asked = true), dialog.dismiss());
  page.on('dialog', stay);
  await page.goto(new URL('/blank', page.url()).href).catch(() => {});
  page.off('dialog', stay);
  return asked;
}

describe('the badge', () => {
  it('stops saying Live on a hung link, and the edits arrive over a new one', async () => {
    const { url, port } = await server();
    const link = await linkTo(port);
    const [{ page }, { graph }] = [await enter({ url: link.url }), await bot(url)];
    link.hang();
    await drag(page, '#paid', { x: 50, y: 0 });
    await hasBadge(page, 'Offline');
    expect(graph.getNode('paid')?.x).not.to.equal(370);
    await eventually(() => graph.getNode('paid')?.x === 370);
    await hasBadge(page, 'Live');
  });

  it('says that the server cannot save, which keeps the room until it can', async () => {
    const { url } = await server();
    const folder = join(rooms.folder, 'rooms');
    const { page } = await enter({ url });
    await eventually(() => readdirSync(folder).some((name) => name.endsWith('.yjs')));
    rmSync(folder, { recursive: true });
    await drag(page, '#paid', { x: 50, y: 0 });
    await hasBadge(page, 'Server cannot save');
    expect(await page.evaluate('errors')).to.eql(['room-unwritable']);
    await page.close();
    const next = await enter({ url });
    await has(next.page, '#paid[x="370"]');
    await hasBadge(next.page, 'Server cannot save');
    mkdirSync(folder);
    await hasBadge(next.page, 'Live');
    expect(readdirSync(folder)).to.have.length(1);
  });

  it('does not take an exception in the hook for a refusal', async () => {
    const flag = join(rooms.folder, 'down');
    writeFileSync(flag, '');
    const check = `if ((await import('node:fs')).existsSync(${JSON.stringify(flag)})) throw new Error('No database')`;
    const { url, log } = await server(...rooms.auth(check));
    const { page, complaints } = await enter({ url, token: 'pen' }, 'offline');
    await hasBadge(page, 'Sign-in not checked');
    await drag(page, '#paid', { x: 50, y: 0 });
    rmSync(flag);
    const { graph } = await bot(url, 'pen');
    await eventually(() => graph.getNode('paid')?.x === 370);
    await hasBadge(page, 'Live');
    expect(log()).to.contain('No database');
    expect(complaints).to.eql(['flow-elements: The server could not check the sign-in. It will be asked again.']);
  });

  it('has a note in the editor about a trouble, which leaves with it', async () => {
    const flag = join(rooms.folder, 'down');
    writeFileSync(flag, '');
    const check = `if ((await import('node:fs')).existsSync(${JSON.stringify(flag)})) throw new Error('No database')`;
    const { url } = await server(...rooms.auth(check));
    const { page } = await enter({ url, token: 'pen', editor: true }, 'offline');
    await noteWith(page, 'could not check the sign-in');
    rmSync(flag);
    await hasBadge(page, 'Live');
    expect(await notesOf(page)).to.eql([]);
  });

  it('names a damaged room, whose file is left alone', async () => {
    putReleasedRoom(rooms.folder, 'offline-copy');
    const file = join(rooms.folder, 'rooms', readdirSync(join(rooms.folder, 'rooms'))[0]);
    const sound = readFileSync(file);
    const { url, log } = await server();
    let page;
    for (const damaged of [Buffer.alloc(0), Buffer.alloc(500), sound.subarray(0, 200)]) {
      await page?.close();
      writeFileSync(file, damaged);
      ({ page } = await enter({ url }, 'offline'));
      await hasBadge(page, 'Room is damaged');
      expect([await page.evaluate('errors'), readFileSync(file)]).to.eql([['room-damaged'], damaged]);
    }
    expect(log()).to.contain(`${file} is damaged`);
    writeFileSync(file, sound);
    await has(page, '#paid[description=Checked]');
    await hasBadge(page, 'Live');
  });

  it('is Live again after closeConnections', async () => {
    let connections = 0;
    const plain = new Server({ quiet: true, connected: async () => void connections++ });
    await once(plain.httpServer.listen(0, '127.0.0.1'), 'listening');
    rooms.onEnd(() => plain.destroy());
    const { page } = await enter({ url: `ws://127.0.0.1:${plain.address.port}` });
    plain.hocuspocus.closeConnections();
    await eventually(() => connections === 2);
    await hasBadge(page, 'Live');
  });

  for (const [name, breakStore] of [
    ['there is no IndexedDB', 'IDBFactory.prototype.open'],
    ['the disk is full', 'IDBObjectStore.prototype.add'],
  ]) {
    it(`says that offline edits are not saved when ${name}, and leaving prompts`, async () => {
      const first = await server();
      const script = `${breakStore} = () => { throw new DOMException('No room.', 'QuotaExceededError') }`;
      const { page } = await enter({ url: first.url }, 'connected', (each) => each.evaluateOnNewDocument(script));
      await until(page, () => !document.querySelector('flow-collab').unsaved);
      await first.kill();
      await hasBadge(page, 'Offline');
      await drag(page, '#paid', { x: 50, y: 0 });
      await hasBadge(page, 'Offline · edits not saved');
      expect([await promptsOnLeaving(page), await page.evaluate('errors')]).to.eql([true, ['storage-failed']]);
      await server('--port', first.port);
      await hasBadge(page, 'Live');
      await until(page, () => !document.querySelector('flow-collab').unsaved);
      expect(await promptsOnLeaving(page)).to.equal(false);
    });
  }

  it('says so while its own code has not loaded, and shares the edits once it has', async () => {
    const { url } = await server();
    await enter({ url });
    let isBlocked = true;
    const block = async (page) => {
      await page.setRequestInterception(true);
      page.on('request', (each) => (isBlocked && /\/session-/.test(each.url()) ? each.abort() : each.continue()));
    };
    const { page } = await enter({ url }, 'offline', block);
    await drag(page, '#paid', { x: 50, y: 0 });
    await hasBadge(page, 'Offline · edits not saved');
    isBlocked = false;
    const { graph } = await bot(url);
    await eventually(() => graph.getNode('paid').x === 370);
    expect(await page.evaluate('errors')).to.eql(['missing-part']);
  });
});

describe('a page that comes back from the back/forward cache', () => {
  for (const status of ['connected', 'local']) {
    it(`is seen by the others again (${status})`, async () => {
      const attributes = status === 'local' ? {} : { url: (await server()).url };
      const { page } = await enter({ ...attributes, user: 'Ada' }, status);
      const other = await page.browserContext().newPage();
      await rooms.revisit(other, attributes, status, page.url());
      await hasPeers(other, 1);
      // Whether a browser caches a page is its own affair, so these are the events that it then fires.
      const fire = (type) =>
        page.evaluate((each) => dispatchEvent(new PageTransitionEvent(each, { persisted: true })), type);
      await fire('pagehide');
      await hasPeers(other, 0);
      await drag(other, '#paid', { x: 50, y: 0 });
      await fire('pageshow');
      await until(other, () => document.querySelector('flow-collab').peers[0]?.name === 'Ada');
      await Promise.all([has(page, '#paid[x="370"]'), hasPeers(page, 1), hasStatus(page, status)]);
    });
  }
});

describe('flow-elements serve', () => {
  const serve = (...args) => spawnSync(process.execPath, ['dist/cli/main.js', 'serve', ...args], { encoding: 'utf8' });

  it('names what is wrong with its options', () => {
    for (const [option, value] of [
      ['--port', '70000'],
      ['--limit', 'big'],
      ['--redis', 'http://a'],
    ]) {
      const { status, stderr } = serve(option, value);
      expect([status, stderr.startsWith(`flow-elements: ${option} must`)]).to.eql([1, true]);
    }
  });

  it('writes its rooms when it is stopped, and fails if it cannot', async () => {
    const folder = join(rooms.folder, 'rooms');
    for (const isWritable of [true, false]) {
      const { url, kill, log } = await server();
      const { graph, provider } = await bot(url);
      if (!isWritable) rmSync(folder, { recursive: true });
      graph.addNode({});
      await eventually(() => !provider.hasUnsyncedChanges);
      const [code] = await kill('SIGTERM');
      provider.destroy();
      expect([code, log().includes('are not written')]).to.eql(isWritable ? [0, false] : [1, true]);
      expect(existsSync(folder) && readdirSync(folder).length).to.equal(isWritable && 1);
    }
  });
});
