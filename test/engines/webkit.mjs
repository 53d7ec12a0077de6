import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../scripts/serve.mjs';

/** WebKitGTK's MiniBrowser, over classic WebDriver, on a display of its own. Debian: webkit2gtk-driver, xvfb, xauth. */
export async function webkit(size) {
  const free = await serve();
  free.close();
  const options = ['--host=127.0.0.1', `--port=${new URL(free.origin).port}`];
  const display = ['--auto-servernum', '--server-args=-screen 0 1400x1000x24'];
  const driver = spawn('xvfb-run', [...display, 'WebKitWebDriver', ...options], { detached: true, stdio: 'ignore' });
  async function ask(path, body, method = body ? 'POST' : 'GET') {
    const { value } = await (await fetch(free.origin + path, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  for (let tries = 0; tries < 100 && !(await ask('/status').catch(() => false)); tries++) await sleep(100);

  let session;
  const end = () => session && ask(session, undefined, 'DELETE').catch(() => {});
  return {
    size,
    async open(url) {
      await end();
      session = `/session/${(await ask('/session', { capabilities: {} })).sessionId}`;
      await ask(`${session}/window/rect`, size);
      const script = 'return [innerWidth, innerHeight]';
      const [width, height] = await ask(`${session}/execute/sync`, { script, args: [] });
      await ask(`${session}/window/rect`, { width: size.width * 2 - width, height: size.height * 2 - height });
      await ask(`${session}/url`, { url });
    },
    perform: (actions) => ask(`${session}/actions`, { actions }),
    screenshot: () => ask(`${session}/screenshot`),
    async close() {
      await end();
      process.kill(-driver.pid);
    },
  };
}
