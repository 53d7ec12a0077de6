import { Browser, computeExecutablePath } from '@puppeteer/browsers';
import { accessSync, constants } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { PUPPETEER_REVISIONS } from 'puppeteer-core';

/** The build that Puppeteer is made for, in Puppeteer's own cache, which `npm ci` does not empty. */
export const CHROME_FOR_TESTING = {
  browser: Browser.CHROME,
  buildId: PUPPETEER_REVISIONS.chrome,
  cacheDir: join(homedir(), '.cache', 'puppeteer'),
};

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].map((name) =>
    join(process.env[name] ?? '', 'Google/Chrome/Application/chrome.exe'),
  ),
];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of the machine's Chrome or Chromium, if it has one. */
export function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return [...onPath, ...USUAL_PLACES, computeExecutablePath(CHROME_FOR_TESTING)].find(isExecutable);
}

/** For each window, Chrome would start renderers that no test uses. They cost as much as the test's own page. */
const UNUSED_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];

/** Puppeteer's launch options for that browser. */
export function launchOptions() {
  const executablePath = findBrowser();
  if (!executablePath)
    throw new Error('No Chrome or Chromium found. Run `node scripts/install-browser.mjs`, or set CHROME_PATH.');
  const args = ['--disable-background-networking', '--disable-component-update', '--no-first-run'];
  args.push(`--disable-features=${UNUSED_FEATURES}`);
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return { args, executablePath };
}
