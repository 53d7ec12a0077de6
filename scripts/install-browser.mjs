// Installs a browser for the tests, if the machine has none.
import { install } from '@puppeteer/browsers';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { CHROME_FOR_TESTING, findBrowser } from './browser.mjs';

/** Ubuntu has apt too, but its Chromium is a snap, which does not run in a container. */
const isDebian = () => existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

function installFromDebian() {
  console.log("No Chrome or Chromium found. Installing Debian's chromium.");
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-qq', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation'], options);
}

async function download() {
  console.log(`No Chrome or Chromium found. Downloading Chrome for Testing to ${CHROME_FOR_TESTING.cacheDir}.`);
  await install({ ...CHROME_FOR_TESTING, baseUrl: process.env.PUPPETEER_CHROME_DOWNLOAD_BASE_URL });
}

if (!findBrowser()) {
  if (process.getuid?.() === 0 && isDebian()) installFromDebian();
  else await download();
}
