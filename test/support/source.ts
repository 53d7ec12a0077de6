// For tests that type into `<flow-source>`, on its own or in an editor.
import { settle } from './pages.js';

const CONTENT = 'body >>> .cm-content';

export const hasField = (page) =>
  page.waitForFunction(
    () => {
      const root = document.querySelector('flow-editor')?.shadowRoot ?? document;
      return (globalThis.source = root.querySelector('flow-source'))?.shadowRoot
        ?.querySelector('.field')
        ?.shadowRoot?.querySelector('.cm-line');
    },
    { polling: 20 },
  );

/** The text that is on the screen. */
export const textOf = (page) =>
  page.$eval(CONTENT, (content) =>
    content.querySelector('.cm-placeholder')
      ? ''
      : [...content.querySelectorAll('.cm-line')].map((line) => line.textContent).join('\n'),
  );

/** Waits until the text has these words in it, or no longer has. */
export async function hasText(page, words, isThere = true) {
  await page.waitForFunction(
    (wanted, state) => globalThis.source.value.includes(wanted) === state,
    { polling: 20 },
    words,
    isThere,
  );
  await settle(page);
}

/** Waits until the document has the text that is on the screen, with an error or without. */
export async function taken(page) {
  await page.waitForFunction(
    () => {
      const { diagram, scope } = globalThis.source.canvas;
      const kept = (scope === undefined ? diagram.meta : diagram.nodes.find(({ id }) => id === scope))?.mermaidSource;
      return (kept?.draft ?? kept?.text) === globalThis.source.value;
    },
    { polling: 20 },
  );
  await settle(page);
}

export async function press(page, key, modifier = 'Control') {
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

/** Selects the first of these words with the keys, or with none goes to the end. */
export async function select(page, words?) {
  await page.focus(CONTENT);
  await press(page, words ? 'Home' : 'End');
  if (!words) return;
  const [before] = (await textOf(page)).split(words, 1);
  await page.$eval(
    CONTENT,
    (content, lines) => {
      // Each line starts with a text node, or is empty.
      const line = content.querySelectorAll('.cm-line')[lines];
      getSelection().collapse(line, 0);
      return new Promise(
        (resolve) => document.addEventListener('selectionchange', resolve, { once: true }) ?? setTimeout(resolve, 50),
      );
    },
    before.split('\n').length - 1,
  );
  for (let count = before.split('\n').at(-1).length; count--;) await page.keyboard.press('ArrowRight');
  for (let count = words.length; count--;) await press(page, 'ArrowRight', 'Shift');
}

/** Types over the first of these words, or at the end, and waits for the picture. */
export async function retype(page, words, text) {
  await select(page, words);
  await (text ? page.keyboard.type(text) : page.keyboard.press('Backspace'));
  await taken(page);
}

export const errorOf = async (page) =>
  (
    await page.waitForFunction(() => globalThis.source.shadowRoot.querySelector('[role=alert] p')?.textContent, {
      polling: 20,
    })
  ).jsonValue();

/** The box of each node on the canvas, by its id. */
export const boxesOf = (page) =>
  page.$eval('flow-canvas', (canvas) =>
    Object.fromEntries(
      canvas.graph.nodes.flatMap(({ id }) => (canvas.boundsOf(id) ? [[id, canvas.graph.boundsOf([id])]] : [])),
    ),
  );

export async function dragNode(page, id, by) {
  await settle(page);
  const element = await page.evaluateHandle((wanted) => document.querySelector('flow-canvas').elementOf(wanted), id);
  const { x, y } = await element.clickablePoint();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + by.x, y + by.y, { steps: 4 });
  await page.mouse.up();
  await settle(page);
}
