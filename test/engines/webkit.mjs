import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../scripts/serve.mjs';

const DOUBLE_CLICK_MS = 450;
/** How long the driver may take to answer. On a busy machine, starting the browser takes far longer than any command. */
const PATIENCE_MS = { command: 15_000, start: 60_000 };

/** The display's own memory, an XWD file, from `top` down, as a BMP. */
function pictureOf(xwd, top) {
  const [header, width, height, colors] = [0, 16, 20, 76].map((at) => xwd.readUInt32BE(at));
  const pixels = xwd.subarray(header + colors * 12 + top * width * 4);
  const fields = new Int32Array([54 + pixels.length, 0, 54, 40, width, top - height, 0x200001, 0, 0, 0, 0, 0, 0]);
  return Buffer.concat([Buffer.from('BM'), Buffer.from(fields.buffer), pixels]).toString('base64');
}

/** WebKitGTK's MiniBrowser, over classic WebDriver, on a display of its own. Debian: webkit2gtk-driver, xvfb, xauth. */
export async function webkit(size) {
  const port = await freePort();
  const options = ['--host=127.0.0.1', `--port=${port}`];
  const folder = mkdtempSync(join(tmpdir(), 'flow-webkit-'));
  // A display resets when its last program ends. A browser that starts just then is turned away, and the driver hangs.
  const display = [
    '--auto-servernum',
    `--server-args=-noreset -screen 0 ${size.width}x${size.height + 100}x24 -fbdir ${folder}`,
  ];
  // With no GPU, this draws five times as fast. The driver's own screenshots then hang.
  const env = { ...process.env, WEBKIT_DISABLE_DMABUF_RENDERER: '1' };
  const driver = spawn('xvfb-run', [...display, 'WebKitWebDriver', ...options], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  async function ask(path, body, method = body ? 'POST' : 'GET') {
    const signal = AbortSignal.timeout(PATIENCE_MS[path === '/session' ? 'start' : 'command']);
    const { value } = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body), signal })
      .then((response) => response.json())
      .catch((error) => ({ value: { error: 'no answer.', message: error.message } }));
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  let hasEnded = false;
  for (const type of ['error', 'exit']) driver.on(type, () => (hasEnded = true));
  while (!(await ask('/status').catch(() => false))) {
    if (hasEnded) {
      rmSync(folder, { recursive: true });
      throw new Error('WebKit did not start.');
    }
    await sleep(100);
  }

  let session, toolbar, turned, releasedAt;
  const end = () => session && ask(session, undefined, 'DELETE').catch(() => {});
  return {
    size,
    async open(url) {
      await end();
      turned = { deltaX: 0, deltaY: 0 };
      session = `/session/${(await ask('/session', { capabilities: {} })).sessionId}`;
      await ask(`${session}/window/rect`, size);
      const script = 'return [innerWidth, innerHeight]';
      const [width, height] = await ask(`${session}/execute/sync`, { script, args: [] });
      toolbar = size.height - height;
      await ask(`${session}/window/rect`, { width: size.width * 2 - width, height: size.height * 2 - height });
      await ask(`${session}/url`, { url });
    },
    async perform(actions) {
      // Clicks in one place count as one series, even with a move between them.
      if (actions[0].actions.length > 2 && Date.now() - releasedAt < DOUBLE_CLICK_MS) await sleep(DOUBLE_CLICK_MS);
      if (actions[0].actions.at(-1).type === 'pointerUp') releasedAt = Date.now();
      // The driver takes a turn of the wheel to be the total so far.
      const [first] = actions[0].actions;
      if (first.type === 'scroll') for (const name in turned) first[name] = turned[name] += first[name];
      return ask(`${session}/actions`, { actions });
    },
    async screenshot() {
      // The display gets a frame some time after the page has drawn it.
      const script = 'requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](null)))';
      await ask(`${session}/execute/async`, { script, args: [] });
      await sleep(200);
      return pictureOf(readFileSync(join(folder, 'Xvfb_screen0')), toolbar);
    },
    async close() {
      await end();
      process.kill(-driver.pid);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
