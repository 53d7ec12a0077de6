// Real pages and the real server.
import { HocuspocusProvider } from '@hocuspocus/provider';
import { expect } from 'chai';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { serve } from '../../../../scripts/serve.mjs';
import { bindYjs } from '../../../../src/collab.js';
import { Graph } from '../../../../src/model.js';
import { needing } from '../../../support/formats.js';
import { diagramOf, drag, middleOf, settle, undo } from '../../../support/pages.js';
import { eventually, has, hasMark, hasStatus, lacks, mark, set, until, useRooms } from '../../../support/room-pages.js';
import { launch } from '../../../support/rooms.js';

const rooms = useRooms();
const { server, enter, bot, onEnd } = rooms;

describe('<flow-collab> with the server', () => {
  it('shares edits both ways, from one copy of the markup, and undoes only one’s own', async () => {
    const { url } = await server();
    const [ada, max] = await Promise.all([enter({ url, user: 'Ada' }), enter({ url, user: 'Max' })]);
    await drag(ada.page, '#paid', { x: 50, y: 80 });
    await has(max.page, '#paid[x="370"]');
    await max.page.click('#order');
    await max.page.keyboard.press('Delete');
    await lacks(ada.page, '#order');
    await undo(ada.page);
    await has(max.page, '#paid[x="320"]');
    expect(await max.page.$('#order')).to.equal(null);
    await undo(max.page);
    await has(ada.page, '#order h3');
    const [one, two] = [await diagramOf(ada.page), await diagramOf(max.page)];
    expect([one.nodes, one.edges]).to.eql([two.nodes, two.edges]);
    expect([one.nodes.length, one.edges.length]).to.eql([2, 1]);
    expect(await ada.page.evaluate('causes')).to.eql(['move', 'remote', 'undo', 'remote']);
    expect([...ada.complaints, ...max.complaints]).to.eql([]);
  });

  it('leaves the view alone when it joins during a drag, with the same diagram', async () => {
    const { url } = await server();
    const { page } = await enter({ url, room: '' }, 'connecting');
    const start = await middleOf(page, '#paid');
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(start.x + 100, start.y, { steps: 3 });
    await set(page, { room: 'plan' });
    await hasStatus(page, 'connected');
    await settle(page);
    await page.mouse.move(start.x + 120, start.y);
    await page.mouse.up();
    expect((await diagramOf(page)).nodes[1].x).to.equal(440);
  });

  it('shows who is here, their cursor, selection and drag, and stores the drag once', async () => {
    const { url } = await server();
    const name = '<img src=x>';
    const [ada, max] = [await enter({ url, user: name, color: 'url(/spy)' }), await enter({ url, user: 'Max' })];
    const watcher = await bot(url);
    let updates = 0;
    watcher.doc.on('update', () => updates++);
    const start = await middleOf(ada.page, '#paid');
    await ada.page.mouse.move(start.x, start.y);
    await ada.page.mouse.down();
    await ada.page.mouse.move(start.x + 60, start.y + 40, { steps: 10 });
    await until(max.page, () => document.querySelector('flow-canvas').boundsOf('paid').x === 380);
    await hasMark(max.page, 'selection');
    await settle(max.page);
    const cursor = await max.page.$(mark('cursor'));
    expect(await cursor.boundingBox()).to.include({ x: start.x + 60, y: start.y + 40 });
    expect(await cursor.evaluate((each) => getComputedStyle(each, '::after').content)).to.equal(`"${name}"`);
    const [peer] = await max.page.$eval('flow-collab', ({ peers }) => peers);
    expect([peer.name, /^#\w{6}$/.test(peer.color), updates]).to.eql([name, true, 0]);

    await ada.page.mouse.up();
    await has(max.page, '#paid[x="380"]');
    await settle(max.page);
    expect([await middleOf(max.page, '#paid'), updates]).to.eql([{ x: start.x + 60, y: start.y + 40 }, 1]);
    await ada.page.close();
    await hasMark(max.page, 'cursor', 0);
    expect(max.requests.filter((path) => /spy|\/x$/.test(path))).to.eql([]);
  });

  it('follows somebody’s view, until one takes hold', async () => {
    const { url } = await server();
    const [ada, max] = [await enter({ url, user: 'Ada' }), await enter({ url, user: 'Max' })];
    await until(max.page, () => document.querySelector('flow-collab').peers[0]?.name);
    await max.page.click('::-p-aria(Follow Ada)');
    await ada.page.$eval('flow-canvas', (canvas) => void (canvas.viewport = { x: 20, y: 30, zoom: 0.5 }));
    await until(
      max.page,
      () => JSON.stringify(document.querySelector('flow-canvas').viewport) === '{"x":20,"y":30,"zoom":0.5}',
    );
    await max.page.mouse.click(600, 400);
    expect(await max.page.$('flow-collab >>> [aria-pressed=true]')).to.equal(null);
  });

  it('lets remote edits disturb neither a drag nor typing', async () => {
    const { url } = await server();
    const [{ page }, { graph }] = [await enter({ url }), await bot(url)];
    await eventually(() => graph.getNode('paid'));
    const start = await middleOf(page, '#paid');
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(start.x + 30, start.y, { steps: 3 });
    graph.updateNode('paid', { color: 'teal' });
    await has(page, '#paid[color]');
    await page.mouse.move(start.x + 60, start.y, { steps: 3 });
    await page.mouse.up();
    await page.click('#paid', { count: 2 });
    await until(page, () => document.querySelector('flow-canvas').shadowRoot.querySelector('[part=editor]'));
    await page.keyboard.type('Set');
    graph.updateNode('paid', { y: 90, description: 'Checked' });
    await has(page, '#paid[description]');
    await page.keyboard.type('tled\n');
    await eventually(() => graph.getNode('paid').label === 'Settled');
    expect(graph.getNode('paid')).to.include({ x: 380, y: 90, color: 'teal', description: 'Checked' });
  });

  it('keeps offline edits through a reload, and loses nothing when the server is killed', async () => {
    const first = await server();
    const [ada, max] = [await enter({ url: first.url, user: 'Ada' }), await enter({ url: first.url, user: 'Max' })];
    await drag(ada.page, '#paid', { x: 0, y: 10 });
    await has(max.page, '#paid[y="50"]');
    await first.kill();
    await hasStatus(ada.page, 'offline');
    await drag(ada.page, '#paid', { x: 50, y: 0 });
    await drag(max.page, '#order', { x: 0, y: 100 });
    await ada.page.reload();
    await has(ada.page, '#paid[x="370"]');

    const second = await server('--port', first.port);
    for (const { page } of [ada, max]) {
      await has(page, '#order[y="160"] ~ #paid[x="370"][y="50"]');
      await until(page, () => document.querySelector('flow-collab').peers.length === 1);
    }
    await Promise.all([ada.page.close(), max.page.close()]);
    await eventually(() => readdirSync(join(rooms.folder, 'rooms')).some((name) => name.endsWith('.yjs')));
    await sleep(700);
    await second.kill();
    const { page } = await enter({ url: (await server()).url });
    await has(page, '#order[y="160"] ~ #paid[x="370"][y="50"]');
  });

  it('refuses a wrong token, and a reader’s edit', async () => {
    writeFileSync(
      join(rooms.folder, 'auth.mjs'),
      /```js\n(\/\/ auth\.mjs[^]*?)```/.exec(readFileSync('docs/collab.md', 'utf8'))[1],
    );
    Object.assign(process.env, { WRITE_TOKEN: 'pen', READ_TOKEN: 'eye' });
    const { url } = await server('--auth', join(rooms.folder, 'auth.mjs'));
    const writer = await enter({ url, token: 'pen' });
    await drag(writer.page, '#paid', { x: 50, y: 0 });
    const stranger = await enter({ url, token: 'guess' }, 'refused');
    expect([stranger.complaints.join(), await stranger.page.$('#paid[x="370"]')]).to.eql([
      'flow-elements: The server has refused room "plan": permission-denied.',
      null,
    ]);

    const reader = await enter({ url, token: 'eye' });
    await has(reader.page, '#paid[x="370"]');
    await drag(reader.page, '#paid', { x: 0, y: 50 });
    await reader.page.$eval('flow-canvas', ({ graph }) => graph.removeNode('order'));
    expect((await diagramOf(reader.page)).nodes).to.eql((await diagramOf(writer.page)).nodes);
    // A client that knows nothing of its rights sends its edit, and the server drops it.
    const [rogue, honest] = [await bot(url, 'eye'), await bot(url, 'pen')];
    rogue.graph.removeNode('order');
    await sleep(200);
    honest.graph.updateNode('paid', { label: 'Later' });
    await has(writer.page, '#order ~ #paid[label=Later]');
    expect((await bot(url, 'pen')).graph.nodes).to.have.length(2);
  });

  it('shares a room between two servers over Redis', needing('redis-server'), async () => {
    const free = await serve();
    const { port } = new URL(free.origin);
    free.close();
    const redis = await launch(
      'redis-server',
      ['--port', port, '--bind', '127.0.0.1', '--save', '', '--dir', rooms.folder],
      /Ready to accept/,
    );
    onEnd(redis.kill);
    const [east, west] = [
      await server('--redis', `redis://127.0.0.1:${port}`),
      await server('--redis', `redis://127.0.0.1:${port}`),
    ];
    const ada = await enter({ url: east.url, user: 'Ada' });
    await drag(ada.page, '#paid', { x: 50, y: 0 });
    const max = await enter({ url: west.url, user: 'Max' });
    await has(max.page, '#paid[x="370"]');
    await drag(max.page, '#order', { x: 0, y: 100 });
    await has(ada.page, '#order[y="160"]');
    await hasMark(ada.page, 'cursor');
  });
});

describe('<flow-collab> with no server', () => {
  it('shares the room among the tabs of a browser', async () => {
    const { page, complaints } = await enter({ user: 'Ada' }, 'local');
    await drag(page, '#paid', { x: 50, y: 0 });
    const tab = await page.browserContext().newPage();
    await tab.goto(page.url());
    await has(tab, '#paid[x="370"]');
    await settle(tab);
    await drag(tab, '#order', { x: 0, y: 100 });
    await has(page, '#order[y="160"]');
    await until(page, () => document.querySelector('flow-collab').peers.length === 1);
    expect(complaints).to.eql([]);
  });

  it('shares what the page then says with markup, order included', async () => {
    const { page } = await enter({}, 'local');
    const tab = await page.browserContext().newPage();
    await tab.goto(page.url());
    await until(tab, () => document.querySelector('flow-collab').peers?.length);
    await tab.$eval('#paid', (paid) => paid.parentNode.prepend(Object.assign(paid, { label: 'First' })));
    await has(page, '#paid[label=First]');
    expect((await diagramOf(page)).nodes.map(({ id }) => id)).to.eql(['paid', 'order']);
  });
});

it('the manual’s bot joins a room', async () => {
  const { url } = await server();
  await enter({ url });
  const provider = new HocuspocusProvider({ url, name: 'plan', token: '', WebSocketPolyfill: WebSocket });
  onEnd(() => provider.destroy());
  const [, sample] = /```js\n(import \{ bindYjs[^]*?)```/.exec(readFileSync('docs/collab.md', 'utf8'));
  const graph = new Function('bindYjs', 'Graph', 'provider', `${sample.replace(/^import.*/gm, '')}; return graph`)(
    bindYjs,
    Graph,
    provider,
  );
  await eventually(() => graph.nodes.length === 2);
});
