import { spawnSync } from 'node:child_process';
import { Actions, Unsupported } from './actions.mjs';
import { firefox, FIREFOX_PATH } from './firefox.mjs';
import { webkit } from './webkit.mjs';

const ENGINES = { firefox, webkit };
const PROGRAMS = { firefox: [FIREFOX_PATH], webkit: ['WebKitWebDriver', 'xvfb-run', 'xauth'] };

/** A launcher for @web/test-runner. Its `send` answers what it can of the DevTools protocol. */
export function launcherFor(name, size) {
  if (!ENGINES[name]) throw new Error(`ENGINE must be firefox or webkit, not "${name}".`);
  // The runner would fail without showing the reason.
  const missing = PROGRAMS[name].find((program) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status !== 0);
  if (missing) throw new Error(`The tests in ${name} need ${missing}. See "Browsers" in docs/contributing.md.`);
  let driver, actions, active;
  return {
    name,
    type: 'webdriver',
    concurrency: 1,
    async startSession(id, url) {
      driver ??= await ENGINES[name](size);
      [actions, active] = [new Actions(driver), { id, url }];
      await driver.open(url);
    },
    isActive: (id) => active?.id === id,
    getBrowserUrl: () => active.url,
    stopSession: async () => ((active = undefined), {}),
    stop: () => driver?.close(),
    send: (method, params) =>
      actions.send(method, params).catch((error) => {
        if (error instanceof Unsupported) return { unsupported: error.message };
        throw error;
      }),
  };
}
