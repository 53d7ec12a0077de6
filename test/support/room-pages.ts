// For tests of rooms with real pages and the real server.
import { HocuspocusProvider } from '@hocuspocus/provider';
import { expect } from 'chai';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { diagramOf, HELLO, SCRIPT, settle, usePages } from './pages.js';
import { client, startServer } from './rooms.js';

const LOG = `<script>
  causes = []; addEventListener('flow-change', ({ detail }) => causes.push(detail.cause));
  errors = []; addEventListener('flow-error', ({ detail }) => errors.push(detail.code));
</script>`;

/** The hello page in a room. The query has the attributes of `<flow-collab>`, and `editor` for a `<flow-editor>` around it. */
function roomPage(request, response) {
  const { editor, ...query } = Object.fromEntries(new URL(request.url, 'http://a').searchParams);
  const attributes = Object.entries(query).map(([name, value]) => `${name}='${value}'`);
  const canvas = HELLO.replace('</flow-canvas>', `<flow-collab ${attributes.join(' ')} room="plan"></flow-collab>$&`);
  const body = editor ? `<flow-editor style="height: 700px">${canvas}</flow-editor>` : canvas;
  response.end(`<!doctype html><meta charset="utf-8">${SCRIPT}${LOG}${body}`);
}

export const until = (page, check, ...args) => page.waitForFunction(check, { polling: 30, timeout: 20_000 }, ...args);
export const hasStatus = (page, status) =>
  until(page, (wanted) => document.querySelector('flow-collab').status === wanted, status);
export const has = (page, selector) => until(page, (wanted) => document.querySelector(wanted), selector);
export const lacks = (page, selector) => until(page, (wanted) => !document.querySelector(wanted), selector);
export const mark = (part) => `.flow-presence >>> [part=${part}]`;
export const hasMark = (page, part, count = 1) =>
  until(
    page,
    (name, n) => document.querySelector('.flow-presence').shadowRoot.querySelectorAll(`[part=${name}]`).length === n,
    part,
    count,
  );

/** The text in a part of `<flow-collab>`. */
export const textsOf = (page, part) =>
  page.$$eval(`flow-collab >>> [part=${part}]`, (all) =>
    all.map((each) => (each.querySelector('p') ?? each).innerText),
  );

async function expectSoon(read, expected) {
  const end = Date.now() + 20_000;
  while (Date.now() < end && String(await read()) !== String(expected)) await sleep(30);
  expect(await read()).to.eql(expected);
}

/** Unlike `waitForSelector`, it notices a change inside a shadow root. */
export const shows = (page, selector) => expectSoon(async () => !!(await page.$(selector)), true);
export const hasNodes = (page, ...ids) =>
  expectSoon(async () => (await diagramOf(page)).nodes.map(({ id }) => id), ids);
export const hasBadge = (page, text) => expectSoon(() => textsOf(page, 'status'), [text]);
export const hasNotes = (page, ...texts) => expectSoon(() => textsOf(page, 'note'), texts);
export const set = (page, properties) =>
  page.$eval('flow-collab', (collab, all) => void Object.assign(collab, all), properties);

export async function eventually(check) {
  for (let tries = 0; tries < 600 && !check(); tries++) await sleep(25);
  expect(!!check(), String(check)).to.equal(true);
}

/** Opens the label editor on a node, and types over its text. */
export async function typeIn(page, selector, text) {
  await page.click(selector, { count: 2 });
  await shows(page, 'flow-canvas >>> [part=editor]');
  await page.keyboard.type(text);
}

/** Fills IndexedDB with a copy of the room as the first release kept it. The page must be of the room's origin. */
export function putReleasedCopy(page, url, name) {
  const { updates } = JSON.parse(readFileSync(`test/released/v1/${name}.json`, 'utf8'));
  return page.evaluate(
    (database, texts) =>
      new Promise((resolve) => {
        const request = indexedDB.open(database);
        request.onupgradeneeded = () => {
          const store = request.result.createObjectStore('updates', { autoIncrement: true });
          request.result.createObjectStore('custom');
          for (const text of texts) store.add(Uint8Array.from(atob(text), (each) => each.charCodeAt(0)));
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
    `flow-elements ${url && `${url}/`} plan`,
    updates,
  );
}

export function useRooms() {
  const openPage = usePages({ '/room': roomPage, '/blank': '<!doctype html>' });
  const pathOf = (attributes) => `/room?${new URLSearchParams(attributes)}`;
  const stops = [];
  const rooms = {
    folder: '',
    onEnd: (stop) => void stops.push(stop),
    blank: (prepare) => openPage('/blank', prepare),

    async server(...args) {
      const started = await startServer(join(rooms.folder, 'rooms'), ...args);
      stops.push(started.kill);
      return started;
    },

    /** Writes a hook whose tokens that begin with `pen` write, and with `eye` read. Gives the server's arguments. */
    auth(first = '') {
      const file = join(rooms.folder, 'auth.mjs');
      const answer = "return { pen: 'write', eye: 'read' }[token.slice(0, 3)]";
      writeFileSync(file, `export default async ({ token }) => { ${first}; ${answer} }`);
      return ['--auth', file];
    },

    /** Opens the room in a fresh profile. */
    async enter(attributes, status = 'connected', prepare = undefined) {
      const opened = await openPage(pathOf(attributes), prepare);
      await hasStatus(opened.page, status);
      await settle(opened.page);
      return opened;
    },

    /** Opens the room in a page that there is, with all that its profile has stored. */
    async revisit(page, attributes, status = 'connected', origin = page.url()) {
      await page.goto(new URL(pathOf(attributes), origin).href);
      await hasStatus(page, status);
      await settle(page);
    },

    async bot(url, token = '') {
      const provider = new HocuspocusProvider({ url, name: 'plan', token, WebSocketPolyfill: WebSocket });
      stops.push(() => {
        provider.destroy();
        // A socket that has just closed is opened again by a timer, destroyed or not, and the process would never end.
        provider.configuration.websocketProvider.connect = async () => {};
      });
      const synced = new Promise((resolve) => provider.on('synced', resolve));
      const joined = client(undefined, { doc: provider.document, synced });
      await synced;
      return { ...joined, provider };
    },
  };
  beforeEach(() => void (rooms.folder = mkdtempSync(join(tmpdir(), 'flow-rooms-'))));
  afterEach(async () => {
    for (const stop of stops.splice(0).reverse()) await stop();
    rmSync(rooms.folder, { recursive: true, force: true });
  });
  return rooms;
}

/** Puts the room's file in place as the server had it when that copy went offline. */
export function putReleasedRoom(folder, name) {
  const { file, room } = JSON.parse(readFileSync(`test/released/v1/${name}.json`, 'utf8'));
  mkdirSync(join(folder, 'rooms'), { recursive: true });
  writeFileSync(join(folder, 'rooms', file), Buffer.from(room, 'base64'));
}
