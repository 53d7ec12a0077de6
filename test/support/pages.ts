// For tests that need whole pages: their own headers, scripts and reloads. They run against the build.
import { after, afterEach, before } from 'node:test';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';

export const SCRIPT = '<script type="module" src="/dist/cdn/flow-elements.js"></script>';

/** Starts a server and a browser for this file's tests. */
function useBrowser(routes, flags, headers = {}) {
  let server, browser;
  const contexts = [];
  before(async () => {
    server = await serve(routes, undefined, headers);
    const options = launchOptions();
    browser = await puppeteer.launch({
      ...options,
      args: [...options.args, ...flags],
      defaultViewport: { width: 1100, height: 800 },
    });
  });
  afterEach(() => Promise.all(contexts.splice(0).map((context) => context.close())));
  after(async () => {
    await browser?.close();
    server?.close();
  });

  async function visit(page, path, prepare?) {
    const [complaints, requests] = [[], []];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => {
      if (['error', 'warn'].includes(message.type()) && !message.text().startsWith('Lit is in dev mode'))
        complaints.push(message.text());
    });
    page.on('request', (request) => requests.push(new URL(request.url()).pathname));
    await prepare?.(page);
    await page.goto(path.startsWith('http') ? path : server.origin + path);
    await settle(page);
    return { page, complaints, requests };
  }

  return {
    visit,
    /** A tab in a profile that outlasts the test. */
    newTab: async () => (await browser.createBrowserContext()).newPage(),
    async open(path, prepare?) {
      contexts.push(await browser.createBrowserContext());
      return visit(await contexts.at(-1).newPage(), path, prepare);
    },
  };
}

/** Starts a server and a browser for this file's tests, and gives a function that opens a page in a fresh profile. */
export const usePages = (routes = {}, flags = []) => useBrowser(routes, flags).open;

const storesNothing = async () =>
  !localStorage.length &&
  !sessionStorage.length &&
  !(await indexedDB.databases()).length &&
  !document.querySelector('flow-collab') &&
  [...document.querySelectorAll('flow-canvas')].every(({ persist }) => !persist);

/**
 * Like `usePages` at half the cost: a test gets the tab of the one before it, with its cache, unless that one stored
 * something. A test that changes the tab itself, such as its size or its network, must ask for a fresh profile by
 * giving `prepare`. A second page in one test gets one too, as does a page from another server.
 */
export function useOneTab(routes = {}) {
  const flags = ['--disable-features=BackForwardCache'];
  const { open, newTab, visit } = useBrowser(routes, flags, { 'cache-control': 'max-age=3600' });
  let tab;
  let isTaken = false;
  afterEach(async () => {
    if (!isTaken) return;
    isTaken = false;
    for (const type of ['pageerror', 'console', 'request']) tab.removeAllListeners(type);
    if (await tab.evaluate(storesNothing).catch(() => false)) return;
    const context = tab.browserContext();
    tab = undefined;
    await context.close();
  });

  return async (path, prepare?) => {
    if (prepare || isTaken || path.startsWith('http')) return open(path, prepare);
    // An editor with unsaved work asks before it is left.
    tab ??= (await newTab()).on('dialog', (dialog) => dialog.type() === 'beforeunload' && dialog.accept());
    isTaken = true;
    return visit(tab, path);
  };
}

/** The same address in another tab of the same profile. */
export async function anotherTab(page, prepare) {
  const tab = await page.browserContext().newPage();
  await prepare?.(tab);
  await tab.goto(page.url());
  await settle(tab);
  return tab;
}

/** Ends a tab as a crash does, with no event in the page. */
export async function crash(tab) {
  const devtools = await tab.createCDPSession();
  await new Promise((resolve) => {
    tab.once('error', resolve);
    devtools.send('Page.crash').catch(() => {});
  });
}

/** The page holds on to the promise, which some versions of Chrome would otherwise collect. */
export const settle = (page) =>
  page.$$eval('flow-canvas', (all) => (globalThis.settling = Promise.all(all.map((canvas) => canvas.settled))));
export const diagramOf = (page) => page.$eval('flow-canvas', (canvas) => canvas.diagram);

export async function middleOf(page, selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** `to` is a selector, or how far to go. */
export async function drag(page, from, to) {
  const start = await middleOf(page, from);
  const end = typeof to === 'string' ? await middleOf(page, to) : { x: start.x + to.x, y: start.y + to.y };
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 4 });
  await page.mouse.up();
  await settle(page);
}

export async function undo(page) {
  await page.keyboard.down('Control');
  await page.keyboard.press('z');
  await page.keyboard.up('Control');
  await settle(page);
}

export const HELLO = `
<flow-canvas fit rules="no-cycles no-duplicates">
  <flow-node id="order" x="40" y="60">
    <h3>Order placed</h3>
    <flow-port name="out" kind="out"></flow-port>
  </flow-node>
  <flow-node id="paid" x="320" y="40" shape="decision" label="Paid?">
    <flow-port name="in" kind="in"></flow-port>
    <flow-port name="yes" kind="out" label="yes"></flow-port>
    <flow-port name="no" kind="out" label="no"></flow-port>
  </flow-node>
  <flow-edge source="order" source-port="out" target="paid" target-port="in" label="check"></flow-edge>
</flow-canvas>`;
