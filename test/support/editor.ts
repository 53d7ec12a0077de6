// For tests that work `<flow-editor>` in a whole page.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after } from 'node:test';
import { settle } from './pages.js';

export const button = (name) => `::-p-aria([name="${name}"][role="button"])`;

export async function ready(page) {
  // Waiting for a selector misses what changes in a shadow root alone.
  await page.waitForFunction(
    () =>
      document
        .querySelector('flow-editor')
        .shadowRoot?.querySelector('flow-controls')
        ?.shadowRoot?.querySelector('button'),
    { polling: 20 },
  );
  await settle(page);
}

export const notesOf = (page) =>
  page.$$eval('flow-editor >>> .notice span', (all) => all.map((each) => each.textContent));

/** Waits for a note that has this in it, and gives its whole text. */
export async function noteWith(page, words) {
  const note = await page.waitForFunction(
    (wanted) =>
      [...document.querySelector('flow-editor').shadowRoot.querySelectorAll('.notice span')]
        .map(({ textContent }) => textContent)
        .find((text) => text.includes(wanted)),
    {},
    words,
  );
  await settle(page);
  return note.jsonValue();
}

export async function chooseFile(page, path) {
  const [chooser] = await Promise.all([page.waitForFileChooser(), page.click(button('Open'))]);
  await chooser.accept([path]);
}

/** Gives what the editor says of the file. */
export async function openFile(page, path) {
  await chooseFile(page, path);
  return noteWith(page, basename(path));
}

export async function pick(page, picker, name) {
  await page.click(button(picker));
  await page.click(`flow-editor >>> .popup ::-p-text(${name})`);
  await settle(page);
}

/** A folder for this file's tests, to open files from and to download them to. */
export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'flow-editor-'));
  after(() => rmSync(folder, { recursive: true }));
  return {
    pathOf: (name) => join(folder, name),
    write(name, content, encoding) {
      writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content), encoding);
      return join(folder, name);
    },
    /** Presses a button or calls a function, and gives the text of the file of that name that it downloads. */
    async download(page, action, name) {
      const path = join(folder, name);
      rmSync(path, { force: true });
      const session = await page.browser().target().createCDPSession();
      await session.send('Browser.setDownloadBehavior', {
        behavior: 'allow',
        downloadPath: folder,
        browserContextId: page.browserContext().id,
      });
      await (typeof action === 'string' ? page.click(button(action)) : action());
      for (let tries = 0; tries < 500 && !existsSync(path); tries++) await settle(page);
      return readFileSync(path, 'utf8');
    },
  };
}
