// A reader's first visit to an article, on a phone's screen.
import { readDiagram } from '../../../dist/formats.js';
import { layoutDiagram } from '../../../dist/layout.js';
import { limited } from '../lib/session.mjs';
import { ARTICLE_CASES, NETWORKS } from './cases.mjs';
import { articleOf, FLOWCHART, NODE_COUNT, WAYS } from './pages.mjs';
import { serveGzipped } from './server.mjs';

const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true, ignoreHTTPSErrors: true };
/** What is fetched this soon after the last picture counts too. */
const AFTERWARDS_MS = 500;

const pathOf = ({ adapter, n }) => `/${adapter}-${n}.html`;

/** Runs in the page, before its scripts. */
function installProbe({ drawing, node, nodeCount }) {
  const findIn = (root) =>
    root.querySelector(drawing) ??
    [...root.querySelectorAll('*')].map(({ shadowRoot }) => shadowRoot && findIn(shadowRoot)).find(Boolean);
  const drawingAt = (index) => findIn(document.querySelectorAll('section')[index] ?? new DocumentFragment());
  const isShown = (element) => element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  /** Gives the time at which the frame with that diagram was painted. */
  window.painted = async (index) => {
    const isDrawn = (nodes) => nodes.length === nodeCount && nodes.some(isShown);
    do await new Promise(requestAnimationFrame);
    while (!isDrawn([...(drawingAt(index)?.querySelectorAll(node) ?? [])]));
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now();
  };
  window.first = window.painted(0);

  const textsIn = (parent) =>
    [...parent.childNodes, ...(parent.shadowRoot?.childNodes ?? [])].flatMap((child) =>
      child.nodeType === Node.TEXT_NODE ? (child.data.trim() ? [parent] : []) : textsIn(child),
    );
  /** In pixels on the screen. */
  window.smallestText = () => {
    const root = drawingAt(0);
    const scale = root.viewport?.zoom ?? root.getScreenCTM().a;
    const parts = root.viewport ? [...root.querySelectorAll('flow-node, flow-edge')] : [root];
    const shown = parts.flatMap(textsIn).filter((each) => each.getBoundingClientRect().width);
    return scale * Math.min(...shown.map((each) => parseFloat(getComputedStyle(each).fontSize)));
  };
}

async function visit(browser, server, { adapter, n, view, shot }) {
  const context = await browser.newContext(PHONE);
  try {
    const page = await context.newPage();
    const run = {};
    page.on('pageerror', ({ message }) => (run.pageError = message));
    await page.addInitScript(installProbe, { ...WAYS[adapter], nodeCount: NODE_COUNT });
    const cdp = await context.newCDPSession(page);
    if (NETWORKS[view]) await cdp.send('Network.emulateNetworkConditions', NETWORKS[view]);
    server.sent.length = 0;
    await page.goto(server.origin + pathOf({ adapter, n }), { waitUntil: 'commit' });
    const painted = await limited('the first picture', page.evaluate('first'));
    // An embed waits until it is near, so the reader goes down the page.
    for (let index = 1; index < n; index++) {
      const scroll = `document.querySelectorAll('section')[${index}].scrollIntoView(), painted(${index})`;
      await limited(`picture ${index + 1}`, page.evaluate(scroll));
    }
    await page.waitForTimeout(AFTERWARDS_MS);
    if (shot) await page.screenshot({ path: shot });
    const fetched = server.sent.filter(({ path }) => !path.endsWith('.html'));
    run.article = {
      painted,
      kB: fetched.reduce((sum, { bytes }) => sum + bytes, 0) / 1000,
      requests: fetched.length,
      scripts: fetched.filter(({ path }) => /\.m?js$/.test(path)).length,
      text: await page.evaluate('smallestText()'),
    };
    return run;
  } catch (error) {
    return { stopped: error.message.split('\n')[0] };
  } finally {
    await context.close();
  }
}

export async function openArticles(browser) {
  const placed = await layoutDiagram((await readDiagram(FLOWCHART)).diagram);
  const server = await serveGzipped({
    '/order.mmd': FLOWCHART,
    '/order.json': JSON.stringify(placed),
    ...Object.fromEntries(ARTICLE_CASES.map((each) => [pathOf(each), articleOf(WAYS[each.adapter], each.n)])),
  });
  const visited = new Set();
  return {
    async measure(options) {
      // The server compresses a file when it is first asked for, which must not be on the clock.
      if (!visited.has(options.adapter)) await visit(browser, server, { ...options, n: 1, view: 'local' });
      visited.add(options.adapter);
      return visit(browser, server, options);
    },
    close: server.close,
  };
}
