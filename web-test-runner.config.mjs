import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { launchOptions } from './scripts/browser.mjs';
import { freePort } from './scripts/serve.mjs';
import { launcherFor } from './test/engines/launcher.mjs';

const { ENGINE = 'chromium' } = process.env;
const isChromium = ENGINE === 'chromium';
const SIZE = { width: 1000, height: 700 };

/** Lets a test speak the DevTools protocol, which alone gives real touch, wheel and keyboard-layout input. */
function devtoolsPlugin() {
  const sessions = new WeakMap();
  return {
    name: 'devtools',
    async executeCommand({ command, payload, session }) {
      if (command !== 'devtools') return undefined;
      if (!isChromium) return (await session.browser.send(payload.method, payload.params)) ?? true;
      const page = session.browser.getPage(session.id);
      if (!sessions.has(page)) sessions.set(page, await page.createCDPSession());
      return (await sessions.get(page).send(payload.method, payload.params)) ?? true;
    },
  };
}

/** Each file gets a new tab. In one that has had a pen and a finger at once, later pages cannot cancel a touch. */
function inFreshTabs(launcher) {
  const stopSession = launcher.stopSession.bind(launcher);
  launcher.stopSession = async (id) => {
    const result = await stopSession(id);
    await Promise.all(launcher.inactivePages.splice(0).map(({ puppeteerPage }) => puppeteerPage.close()));
    return result;
  };
  return launcher;
}

const BUILT = {
  index: '/dist/cdn/flow-elements.js',
  extend: '/dist/cdn/extend.js',
  model: '/dist/cdn/model.js',
  layout: '/dist/cdn/layout.js',
  formats: '/dist/cdn/formats.js',
  image: '/dist/cdn/image.js',
  widgets: '/dist/cdn/widgets.js',
  editor: '/dist/cdn/editor.js',
};

/** The tests get the script-tag build, and so prove its minifying too. With SOURCE set, they get the source. */
const builtPlugin = {
  name: 'built',
  resolveImport: ({ source }) => (process.env.SOURCE ? undefined : BUILT[/\/src\/(\w+)\.js$/.exec(source)?.[1]]),
};

export default {
  files: 'test/browser/**/*.test.ts',
  nodeResolve: { exportConditions: ['browser', 'production'] },
  hostname: '127.0.0.1',
  // Two runners that start together would both pick the default one.
  port: await freePort(),
  // Pages that run side by side take the pointer and the focus from each other.
  concurrency: 1,
  // With any other target, esbuild would rewrite the build too.
  plugins: [builtPlugin, esbuildPlugin({ ts: true, target: 'esnext', tsconfig: 'tsconfig.json' }), devtoolsPlugin()],
  browsers: [
    isChromium
      ? inFreshTabs(chromeLauncher({ launchOptions: { ...launchOptions(), defaultViewport: SIZE } }))
      : launcherFor(ENGINE, SIZE),
  ],
  // This only ends a test that hangs. On a busy machine, a screenshot takes seconds in any browser.
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testsFinishTimeout: 300_000,
};
