// One job in the node editor of each framework's example, in which the app holds the state.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { CALCULATION } from '../../../stories/frameworks/shared/calculator.js';
import { drag, settle, useOneTab } from '../../support/pages.js';

const openPage = useOneTab();
const CANVAS = '#calculator flow-canvas';
const node = (id) => `${CANVAS} [node-id="${id}"]`;
const [BOUND, CHILDREN] = ['With a bound diagram', 'With nodes as children'];

/** Runs `check` until it passes, since a framework renders a little after the canvas has told it. */
async function soon(check) {
  for (const end = Date.now() + 10_000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  }
}

/** A person at the editor. */
class User {
  /** The app's state before each edit, and that edit's name. */
  readonly history = [];

  constructor(
    readonly page,
    readonly way,
  ) {}

  /** The port that a child component renders is in the canvas's record, and so in a copy of it. */
  records({ nodes, edges }) {
    const isRendered = ({ type }) => this.way === CHILDREN && type === 'scale';
    return [nodes.map((each) => (isRendered(each) ? { ...each, ports: undefined } : each)), edges];
  }

  state = () => this.page.$eval('#calculator pre', ({ textContent }) => JSON.parse(textContent));
  ask = (question, ...more) => this.page.$eval(CANVAS, question, ...more);
  button = (label) => this.page.click(`#calculator button::-p-text(${label})`);
  newest = async () => (await this.state()).nodes.at(-1).id;
  selected = () => soon(async () => (await this.ask(({ selection }) => selection.nodes))[0] ?? expect.fail('No node'));

  /** Puppeteer's own waiting misses a change of state, and one inside a shadow root. */
  finds = (selector, isVisible = true) =>
    soon(async () => {
      const found = await this.page.$(selector);
      expect(!!(await found?.isVisible()), selector).to.equal(isVisible);
      return found;
    });

  /** Does what must be one undo step, and waits until the canvas shows the app's new state. */
  async edit(name, action) {
    const before = await this.state();
    await action();
    await soon(async () => expect(await this.state(), name).not.to.eql(before));
    await this.agrees(name);
    this.history.push([name, before]);
  }

  async agrees(name) {
    await soon(async () =>
      expect(this.records(await this.ask(({ diagram }) => diagram)), name).to.eql(this.records(await this.state())),
    );
    await settle(this.page);
  }

  async keys(chord) {
    const keys = chord.split('+');
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.reverse()) await this.page.keyboard.up(key);
  }

  /** `end` is `node.port`, or a diagram point. */
  async pointOf(end) {
    if (typeof end !== 'string') return this.ask((canvas, point) => canvas.toClientPoint(point), end);
    const [id, name] = end.split('.');
    return soon(() =>
      this.page.$eval(
        node(id),
        (element, name) => {
          const ports = [element, element.shadowRoot].flatMap((root) => [...root.querySelectorAll('flow-port')]);
          const { x, y, width, height } = ports.find((port) => port.name === name).getBoundingClientRect();
          return { x: x + width / 2, y: y + height / 2 };
        },
        name,
      ),
    );
  }

  async wire(from, to) {
    const [start, end, { mouse }] = [await this.pointOf(from), await this.pointOf(to), this.page];
    await mouse.move(start.x, start.y);
    await mouse.down();
    await mouse.move(end.x, end.y, { steps: 3 });
    await mouse.up();
  }

  /** Clicks a node at its top, clear of its controls. */
  async click(id, options = {}) {
    const { x, y, width } = await (await this.finds(node(id))).boundingBox();
    await this.page.mouse.click(x + width / 3, y + 8, options);
  }

  middleOfEdge = (id) =>
    this.ask((canvas, id) => {
      const { points } = canvas.pathOf(id);
      const [from, to] = [points[0], points.at(-1)];
      return canvas.toClientPoint({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    }, id);

  async fill(field, text) {
    await this.page.click(field, { offset: { x: 8, y: 8 } });
    await this.keys('Control+a');
    await this.page.keyboard.type(`${text}\n`);
  }

  async pick(text) {
    await this.finds(`#calculator >>> [role=combobox]:focus`);
    await this.page.keyboard.type(`${text}\n`);
  }

  async hasWiresInto(id, wanted) {
    const edges = (await this.state()).edges.filter(({ target }) => target === id);
    expect(edges.map(({ source, targetPort }) => `${source} ${targetPort}`)).to.have.members(wanted);
  }

  hasStatus = (id, status) => this.finds(`${node(id)}:state(status-${status})`);

  /** The value that the runner shows on an edge. */
  sees = (id, value) =>
    soon(async () => {
      const badge = `${CANVAS} [edge-id="${id}"] >>> [part=badge]`;
      expect(await this.page.$eval(badge, ({ textContent }) => textContent)).to.equal(String(value));
    });

  isAt = (path) =>
    soon(async () => {
      const shown = await this.page.$eval('#calculator output', ({ textContent }) => textContent);
      expect([shown, await this.ask(({ scopePath }) => scopePath)]).to.eql([path.join(' / '), path]);
      await settle(this.page);
    });
}

async function wireUp(user) {
  const factor = `${node('double')} input`;
  await user.edit('replace', () => user.wire('tip.out', 'double.in'));
  await user.hasWiresInto('double', ['tip in']);
  await user.sees('to-total', 2);
  await user.edit('move a wire', () => user.wire('double.in', 'double.factor'));
  await user.hasWiresInto('double', ['tip factor']);
  await user.finds(factor, false);
  await user.hasStatus('double', 'failed');
  await user.hasStatus('total', 'skipped');
  await user.edit('pull off', () => user.wire('double.factor', { x: 300, y: 400 }));
  await user.hasWiresInto('double', []);
  await user.edit('connect', () => user.wire('price.out', 'double.in'));

  await user.edit('built-in control', () => user.fill(`${node('price')} >>> input`, 12));
  await user.sees('to-total', 24);
  await user.edit('own control', () => user.fill(factor, 10));
  await user.sees('to-total', 120);
  await user.edit('a port more', () => user.button('Add a term'));
  await user.edit('wire to it', () => user.wire('tip.out', 'total.term3'));
  await user.hasWiresInto('total', ['double term1', 'tip term3']);
}

async function addSteps(user) {
  const { page } = user;
  await user.edit('pick', () => user.wire('tip.out', { x: 400, y: 400 }).then(() => user.pick('scale')));
  const picked = await user.newest();
  await user.hasWiresInto(picked, ['tip in']);
  await soon(async () => expect(await page.$eval(`${node(picked)} input`, ({ value }) => value)).to.equal('2'));

  await user.edit('insert', async () => {
    const { x, y } = await user.middleOfEdge('to-total');
    await page.mouse.move(x, y);
    await (await user.finds(`${CANVAS} >>> [part=insert]`)).click();
    await user.pick('scale');
  });
  const inserted = await user.newest();
  await user.hasWiresInto('total', [`${inserted} term1`, 'tip term3']);
  await user.edit('delete', () => user.click(inserted).then(() => user.keys('Delete')));
  await user.hasWiresInto('total', ['double term1', 'tip term3']);

  await user.edit('reroute', async () => {
    const { x, y } = await user.middleOfEdge((await user.state()).edges.find(({ source }) => source === 'price').id);
    await page.keyboard.down('Alt');
    await page.mouse.click(x, y);
    await page.keyboard.up('Alt');
  });
  await user.hasWiresInto('double', [`${await user.newest()} in`]);
  await user.sees('to-total', 120);
}

async function nestAndShare(user) {
  const { page } = user;
  await user.edit('nest', () => user.click('double').then(() => user.keys('Control+Alt+g')));
  const subgraph = await user.selected();
  await user.finds(node('double'), false);
  await user.sees('to-total', 120);
  await user.click(subgraph, { count: 2 });
  await user.isAt([subgraph]);
  await user.edit('a control inside', () => user.fill(`${node('double')} input`, 3));
  await user.edit('add a socket', () => page.click(`${CANVAS} >>> [part~=add-input]`));
  await user.click(await user.selected(), { count: 2 });
  await user.finds(`${CANVAS} >>> [part=editor]:focus`);
  await user.edit('rename it', () => page.keyboard.type('Rate\n'));
  expect((await user.state()).nodes.find(({ id }) => id === subgraph).ports.at(-1).label).to.equal('Rate');
  await page.click(`${CANVAS} flow-breadcrumbs >>> button`);
  await user.isAt([]);
  await user.sees('to-total', 36);

  await user.edit('share', () => user.keys('Control+Alt+k'));
  const first = await user.selected();
  await user.hasWiresInto('total', [`${first} term1`, 'tip term3']);
  await user.edit('duplicate', () => user.keys('Control+d'));
  const second = await user.selected();
  const instances = (await user.state()).nodes.filter(({ instanceOf }) => instanceOf === subgraph);
  expect(instances.map(({ id }) => id)).to.eql([first, second]);
  await user.edit('move', () => drag(page, `${node(second)} >>> [part~=header]`, { x: 0, y: 130 }));

  // Only the first instance has a wire into it, so the same node has another status in each.
  await user.keys('Enter');
  await user.isAt([second]);
  await user.hasStatus('double', 'failed');
  await user.keys('Escape');
  await user.isAt([]);
  await user.click(first, { count: 2 });
  await user.isAt([first]);
  await user.hasStatus('double', 'done');
  await user.button('To the top');
  await user.isAt([]);

  await user.edit('unnest', () => user.click(first).then(() => user.keys('Control+Alt+Shift+g')));
  await user.hasWiresInto('total', [`${await user.selected()} term1`, 'tip term3']);
  await user.sees('to-total', 36);
}

/** The other way's canvas is a new one, which gets the path together with the nodes. */
async function reopenInside(user) {
  await user.edit('nest', () => user.click('double').then(() => user.keys('Control+Alt+g')));
  const subgraph = await user.selected();
  await user.keys('Enter');
  await user.isAt([subgraph]);
  const old = await user.page.$(CANVAS);
  await user.button(user.way === BOUND ? CHILDREN : BOUND);
  await soon(async () => expect(await old.evaluate(({ isConnected }) => isConnected)).to.equal(false));
  await user.isAt([subgraph]);
  await user.hasStatus('double', 'done');
}

async function open(name, way) {
  const { page, complaints } = await openPage(`/stories/frameworks/dist/${name}/`);
  const user = new User(page, way);
  await page.waitForSelector('#typed .task');
  await user.button(way);
  await page.waitForSelector(CANVAS);
  await user.ask((canvas) => canvas.scrollIntoView({ block: 'end' }));
  await user.hasStatus('total', 'done');
  return { user, complaints };
}

for (const name of ['react', 'vue', 'svelte', 'angular']) {
  describe(`the ${name} node editor`, () => {
    for (const way of [BOUND, CHILDREN]) {
      it(`${way.toLowerCase()}: wires, nests, shares and runs, and undoes each step`, async () => {
        const { user, complaints } = await open(name, way);
        await user.sees('to-total', 10);
        expect(await user.state()).to.eql(CALCULATION);
        expect(await user.ask((canvas) => canvas.can('undo'))).to.equal(false);
        for (const part of [wireUp, addSteps, nestAndShare]) await part(user);
        for (const [step, before] of user.history.toReversed()) {
          await user.keys('Control+z');
          await soon(async () => expect(user.records(await user.state()), `undo ${step}`).to.eql(user.records(before)));
          await user.agrees(`undo ${step}`);
        }
        await user.sees('to-total', 10);
        expect(await user.state()).to.eql(CALCULATION);
        expect(await user.page.$eval(`${node('double')} input`, ({ value }) => value)).to.equal('2');
        expect(await user.ask((canvas) => canvas.can('undo'))).to.equal(false);
        await reopenInside(user);
        expect(complaints).to.eql([]);
      });
    }
  });
}
