// Random use of two tabs with one `persist` key, among reloads, crashes and a store that fails. ROUNDS, STEPS and SEED are as for the other monkey.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { ready } from '../../support/editor.js';
import { anotherTab, crash, drag, SCRIPT, usePages } from '../../support/pages.js';
import { untilSaveStatus } from '../../support/storage.js';
import { seeded } from './seeded.js';

const { ROUNDS = 2, STEPS = 40, SEED = 1 } = process.env;

/** While a cookie says so, both of the browser's stores are full for all tabs. With `small`, local storage always is, for a diagram. */
const FAULTS = `<script>
  const refuse = () => { throw new DOMException('No room.', 'QuotaExceededError'); };
  const { setItem } = Storage.prototype;
  Storage.prototype.setItem = function (key, text) {
    if (document.cookie.includes('full=1') || (document.cookie.includes('small=1') && text.length > 200)) refuse();
    setItem.call(this, key, text);
  };
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...given) {
    return document.cookie.includes('full=1') ? refuse() : put.apply(this, given);
  };
  addEventListener('flow-error', (event) => event.detail.code === 'storage-full' && event.preventDefault());
</script>`;

/** Each tab has a node of its own to drag, and a field of its own on a node that both edit. */
const pageWith = (crowd) => {
  const nodes = [
    ...[0, 1].map((tab) => ({ id: `own${tab}`, x: 40, y: 260 + tab * 120, label: 'Own' })),
    { id: 'both', x: 420, y: 500, label: 'Both' },
    ...Array.from({ length: crowd }, (_, index) => ({ id: `n${index}`, x: 3000 + index * 200, y: 0 })),
  ];
  return `<!doctype html>${FAULTS}${SCRIPT}<flow-editor hide="minimap"><flow-canvas persist="plan">
    <script type="application/json">${JSON.stringify({ nodes })}</script></flow-canvas></flow-editor>`;
};
const PAGES = { '/small': pageWith(0), '/large': pageWith(2100) };
const open = usePages(PAGES);

/** One person's tab, and what they have done in it. A fact is the value of a record's field, by `id field`. */
class Tab {
  /** Facts that the editor has shown as saved. */
  saved = new Map();
  unsaved = new Map();
  /** For a fact whose page went before it was saved: the values that it may have all the same. */
  doubtful = new Map();
  wasAsked = false;

  constructor(
    public page,
    readonly index,
  ) {
    this.answerDialogs();
  }

  answerDialogs() {
    this.page.on('dialog', (dialog) => {
      this.wasAsked = true;
      dialog.accept();
    });
  }

  async look() {
    const shown = await this.page.$eval('flow-editor >>> [part=save-status]', ({ textContent }) => textContent);
    if (shown === 'Saved') this.trustUnsaved();
  }

  trustUnsaved() {
    for (const [fact, values] of this.unsaved) {
      this.saved.set(fact, values.at(-1));
      this.doubtful.delete(fact);
    }
    this.unsaved.clear();
  }

  doubtUnsaved() {
    for (const [fact, values] of this.unsaved) this.doubtful.set(fact, [...(this.doubtful.get(fact) ?? []), ...values]);
    this.unsaved.clear();
  }

  note(fact, value) {
    this.unsaved.set(fact, [...(this.unsaved.get(fact) ?? []), value]);
  }

  edit(method, ...given) {
    return this.page.$eval('flow-canvas', ({ graph }, name, all) => void graph[name](...all), method, given);
  }

  valuesOf(facts) {
    return this.page.$eval(
      'flow-canvas',
      ({ graph }, all) => all.map((fact) => graph.getNode(fact.split(' ')[0])?.[fact.split(' ')[1]] ?? null),
      facts,
    );
  }

  async add(step) {
    const id = `added${this.index}-${step}`;
    await this.edit('addNode', { id, x: 900, y: 900 + step * 60, label: id });
    this.note(`${id} label`, id);
  }

  async remove() {
    const fact = [...this.saved].find(
      ([name, value]) => name.startsWith('added') && value && !this.unsaved.has(name),
    )?.[0];
    if (!fact || this.doubtful.has(fact)) return;
    await this.edit('remove', [fact.split(' ')[0]]);
    this.note(fact, null);
  }

  async write(step) {
    const field = ['label', 'description'][this.index];
    await this.edit('updateNode', 'both', { [field]: `Step ${step}` });
    this.note(`both ${field}`, `Step ${step}`);
  }

  async move(step) {
    const fact = `own${this.index} x`;
    await this.page.bringToFront();
    await this.page.$eval('flow-canvas', (canvas, id) => canvas.centerOn(id), `own${this.index}`);
    const [before] = await this.valuesOf([fact]);
    await drag(this.page, `[node-id=own${this.index}]`, { x: 10 + (step % 20), y: 0 });
    const [after] = await this.valuesOf([fact]);
    expect(after).to.be.above(before);
    this.note(fact, after);
  }

  pan(step) {
    return this.page.$eval('flow-canvas', (canvas, by) => void canvas.panBy(by, 0), step % 2 ? 20 : -20);
  }

  /** Leaving without a question is a promise too. */
  async reload() {
    this.wasAsked = false;
    await this.page.bringToFront();
    await this.page.reload();
    await ready(this.page);
    if (this.wasAsked) this.doubtUnsaved();
    else this.trustUnsaved();
  }

  async crash() {
    const { page } = this;
    await crash(page);
    this.doubtUnsaved();
    this.page = await anotherTab(page);
    await page.close();
    this.answerDialogs();
    await ready(this.page);
  }

  /** The facts that were shown as saved, and that `other` lacks. */
  async lostIn(other) {
    const facts = [...this.saved.keys()];
    const values = await other.valuesOf(facts);
    return facts.filter(
      (fact, index) => ![this.saved.get(fact), ...(this.doubtful.get(fact) ?? [])].includes(values[index]),
    );
  }
}

describe('a monkey with two tabs', () => {
  for (let seed = Number(SEED); seed < Number(SEED) + Number(ROUNDS); seed++) {
    const path = Object.keys(PAGES)[seed % 2];
    it(`loses no edit that was shown as saved, in ${path} (seed ${seed})`, async () => {
      const random = seeded(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const { page } = await open(path);
      await ready(page);
      const tabs = [new Tab(page, 0), new Tab(await anotherTab(page), 1)];
      await ready(tabs[1].page);
      const setFault = (name, isOn) => tabs[0].page.evaluate(`document.cookie = '${name}=${Number(isOn)}'`);

      const done = [];
      for (let step = 0; step < Number(STEPS); step++) {
        const [dice, tab, edit] = [random(), pick(tabs), pick(['add', 'add', 'write', 'remove'])];
        const action =
          dice < 0.3
            ? edit
            : pick(['both', 'both', 'both', 'move', 'pan', 'fault', 'fault', 'wait', 'reload', 'reload', 'crash']);
        done.push(`${action} in ${tab.index}`);
        // A full store stays so only for a few steps, or little would ever be shown as saved.
        if (step % 5 === 0) await setFault('full', false);
        if (action === 'both') await Promise.all(tabs.map((each) => each[edit](step)));
        else if (action === 'fault') await setFault(pick(['full', 'small']), random() < 0.7);
        else if (action === 'wait') await new Promise((resolve) => setTimeout(resolve, 600));
        else await tab[action](step);
        for (const each of tabs) await each.look();
      }

      // With room again, what is still unsaved must be saved too.
      await setFault('full', false);
      for (const tab of tabs) {
        await tab.page.$eval('flow-canvas', (canvas) => canvas.saveNow());
        await untilSaveStatus(tab.page, 'saved');
        tab.trustUnsaved();
      }
      await new Promise((resolve) => setTimeout(resolve, 600));
      const visitor = new Tab(await anotherTab(tabs[0].page), 2);
      expect(tabs[0].saved.size + tabs[1].saved.size).to.be.above(2);
      for (const other of [visitor, ...tabs])
        for (const tab of tabs)
          expect(await tab.lostIn(other), `in tab ${other.index}, after ${done.join('; ')}`).to.eql([]);
    });
  }
});
