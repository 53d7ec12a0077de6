// A full room on localhost: the real server, bots in this process, and one page, which joins last.
import { HocuspocusProvider } from '@hocuspocus/provider';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { bindYjs } from '../../../dist/collab.js';
import { Graph } from '../../../dist/model.js';
import { diagramOf } from '../adapters/flow.js';
import { makeGraph, PAGE } from './graph.js';
import { check, limited } from './session.mjs';

const CLIENTS = 50;
const EDITS = 200;
/** One process does the work of all the bots, and at 20 ms it cannot keep up. */
const GAP_MS = 100;
const PATIENCE_MS = 5000;

async function enterBot(url, diagram) {
  const bot = { graph: new Graph(diagram), sent: [], heard: [] };
  class Counted extends WebSocket {
    send(data) {
      bot.sent.push(data.byteLength);
      super.send(data);
    }
  }
  bot.provider = new HocuspocusProvider({ url, name: 'bench', token: '', awareness: null, WebSocketPolyfill: Counted });
  const synced = new Promise((resolve) => bot.provider.on('synced', resolve));
  bindYjs(bot.graph, bot.provider.document, { synced });
  await synced;
  bot.graph.subscribe(
    ({ cause, changes }) => cause === 'remote' && bot.heard.push(...changes.map(({ after }) => [after.x, Date.now()])),
  );
  return bot;
}

/** Runs in the page, and gives the milliseconds until the room's diagram is painted. */
async function enterPage({ url, n }) {
  await import('/dist/cdn/flow-elements.js');
  const start = performance.now();
  document.body.innerHTML = `<flow-canvas style="height: 100vh"><flow-collab url="${url}" room="bench"></flow-collab></flow-canvas>`;
  const canvas = document.body.firstChild;
  while (canvas.graph.nodes.length < n) await new Promise(requestAnimationFrame);
  await canvas.settled;
  window.heard = [];
  canvas.addEventListener('flow-change', ({ detail }) =>
    window.heard.push(...detail.changes.map(({ after }) => [after.x, Date.now()])),
  );
  return performance.now() - start;
}

async function edit(bots, page, nodes) {
  // Each move has an x of its own, by which it is known when it arrives.
  const sentAt = new Map();
  for (const bot of bots) Object.assign(bot, { sent: [], heard: [] });
  const start = Date.now();
  for (let index = 0; index < EDITS; index++) {
    // From when it was due, so that a busy process does not flatter the figure.
    const node = nodes[(index * 71) % nodes.length];
    const [due, x] = [start + index * GAP_MS, node.x + 20 + index / 1024];
    while (Date.now() < due) await sleep(due - Date.now());
    sentAt.set(x, due);
    bots[index % bots.length].graph.updateNode(node.id, { x, y: node.y + 20 });
  }
  await sleep(PATIENCE_MS);
  const heard = [...bots.flatMap((bot) => bot.heard), ...(await page.evaluate('heard'))];
  check(heard.length === EDITS * (CLIENTS - 1), `only ${heard.length} moves arrived`);
  const delays = heard.map(([x, time]) => time - sentAt.get(x)).sort((a, b) => a - b);
  const sent = bots.flatMap((bot) => bot.sent);
  return { delay: delays[Math.floor(delays.length * 0.95)], bytes: sent.reduce((sum, each) => sum + each) / EDITS };
}

export async function measureRoom(browser, { n, origin }) {
  const rooms = mkdtempSync(join(tmpdir(), 'flow-bench-'));
  const server = spawn(process.execPath, ['../../scripts/collab.mjs', '--port', '0', '--rooms', rooms]);
  const [bots, page] = [[], await browser.newPage({ viewport: PAGE })];
  try {
    const [url] = /ws:\S+/.exec(await limited('server', once(server.stdout, 'data')));
    const diagram = diagramOf(makeGraph(n));
    for (const node of diagram.nodes) node.ports = ['in', 'out'].map((kind) => ({ name: kind, kind }));
    while (bots.length < CLIENTS - 1)
      bots.push(await limited('join', enterBot(url, bots.length ? undefined : diagram)));
    await sleep(PATIENCE_MS); // the bots' garbage is no part of joining
    await page.goto(`${origin}/stage`);
    const joining = await limited('join', page.evaluate(enterPage, { url, n }));
    return { room: { join: joining, ...(await edit(bots, page, diagram.nodes)) } };
  } catch (error) {
    return { stopped: error.message.split('\n')[0] };
  } finally {
    for (const { provider } of bots) provider.destroy();
    await page.close();
    server.kill('SIGKILL');
    rmSync(rooms, { recursive: true, force: true });
  }
}
