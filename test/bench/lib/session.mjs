// One fresh page with one library in it, and the means to drive and time it.
import { chromium } from 'playwright-core';
import { launchOptions } from '../../../scripts/browser.mjs';
import { PAGE } from './graph.js';

const LIMIT_S = 60;
export const LEFT = { button: 'left', buttons: 1 };

export function limited(what, promise) {
  let timer;
  const late = new Promise(
    (_, fail) => (timer = setTimeout(fail, LIMIT_S * 1000, new Error(`${what} > ${LIMIT_S} s`))),
  );
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

export function check(ok, message) {
  if (!ok) throw new Error(`check failed: ${message}`);
}

export const near = (a, b, slack) => Math.hypot(a.x - b.x, a.y - b.y) <= slack;

export async function launch() {
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage(); // gets the browser's start-up work out of the way
  await page.setContent('warm-up');
  await page.waitForTimeout(1000);
  await page.close();
  return browser;
}

export async function openSession(page, { origin, bundle, probe, n, view, steps }) {
  const cdp = await page.context().newCDPSession(page);
  const call = async (expression) => {
    const reply = await cdp.send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
    if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.exception.description.split('\n')[0]);
    return reply.result.value;
  };
  const mouse = (type, { x, y }, more) => cdp.send('Input.dispatchMouseEvent', { type, x, y, ...more });

  await page.setViewportSize(PAGE);
  await page.goto(`${origin}/stage`);
  await page.addStyleTag({ content: bundle.css + probe.css });
  for (const content of [bundle.js, probe.js]) await page.addScriptTag({ content });
  await call(`probe.prepare(${JSON.stringify({ n, view, steps })})`);
  await cdp.send('Performance.enable');
  await page.waitForTimeout(500); // the last page's teardown and this one's start-up are no library's work

  return {
    page,
    cdp,
    call,
    mouse,
    metrics: async () =>
      Object.fromEntries((await cdp.send('Performance.getMetrics')).metrics.map((m) => [m.name, m.value])),
    /** Sends one input event and waits until the frame after it is painted. */
    async input(domType, ...event) {
      await call(`void (window.frame = probe.paintedAfter('${domType}'))`);
      await Promise.all([mouse(...event), call('frame')]);
    },
  };
}
