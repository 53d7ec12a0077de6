// Two tabs, with a diagram that is on the edge of what local storage takes.
import { expect } from 'chai';
import { it } from 'node:test';
import { anotherTab, diagramOf, HELLO, SCRIPT, settle, usePages } from '../../../support/pages.js';
import { untilSaveStatus } from '../../../support/storage.js';

/** Local storage is full while `isFull` is set. With `held`, the news that a write to IndexedDB is done waits there. */
const FAULTS = `<script>
  isFull = true;
  held = undefined;
  const { setItem } = Storage.prototype;
  Storage.prototype.setItem = function (key, text) {
    if (isFull && text.length > 200) throw new DOMException('No room.', 'QuotaExceededError');
    setItem.call(this, key, text);
  };
  Object.defineProperty(IDBTransaction.prototype, 'oncomplete', {
    set(listener) {
      this.addEventListener('complete', () => (held ? held.push(listener) : listener()));
    },
  });
</script>`;
const open = usePages({
  '/': `<!doctype html>${FAULTS}${SCRIPT}${HELLO.replace('<flow-canvas', '$& persist="plan"')}`,
});
const add = (tab, id) => tab.$eval('flow-canvas', ({ graph }, name) => void graph.addNode({ id: name }), id);
const hasNode = (tab, id) =>
  tab.waitForFunction((name) => document.querySelector('flow-canvas').graph.getNode(name), { polling: 20 }, id);
const isDatabaseEmpty = () =>
  new Promise((resolve) => {
    indexedDB.open('flow-elements diagrams').onsuccess = ({ target: { result: database } }) => {
      const request = database.transaction('diagrams').objectStore('diagrams').count();
      request.onsuccess = () => resolve(request.result === 0);
    };
  });

it('a tab that moves back to local storage leaves what another is writing to IndexedDB', async () => {
  const { page: first } = await open('/');
  const second = await anotherTab(first);
  await add(first, 'a');
  await hasNode(second, 'a');
  await untilSaveStatus(first, 'saved');

  await first.evaluate('held = []');
  await add(first, 'b');
  await first.waitForFunction('held.length', { polling: 20 });
  await second.evaluate('isFull = false');
  await add(second, 'c');
  await untilSaveStatus(second, 'saved');
  // The first tab finishes its write, and is closed before it can make another.
  await second.evaluate(`writes = 0; addEventListener('storage', ({ key }) => key === 'plan' && writes++)`);
  await first.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new Error('Closing.');
    };
    for (const listener of held.splice(0)) listener();
  });
  await second.waitForFunction('writes', { polling: 20 });
  await first.close();

  await second.$eval('flow-canvas', (canvas) => canvas.saveNow());
  expect(await second.$eval('flow-canvas', ({ saveState }) => saveState.problem?.code)).to.equal(undefined);
  await untilSaveStatus(second, 'saved');
  const visitor = await anotherTab(second);
  await settle(visitor);
  expect((await diagramOf(visitor)).nodes.map(({ id }) => id)).to.have.members(['order', 'paid', 'a', 'b', 'c']);
  await visitor.waitForFunction(isDatabaseEmpty, { polling: 50 });
});
