// The monkey's half outside the page: one real event at a time, so that code and keys also come in mid-gesture.
const KEYS = [
  ...['Delete', 'Escape', 'Escape', 'Enter', 'Enter', 'Tab', 'F2', 'ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'],
  ...['c', 'e', 'f', 'h', 'm', 'n', 'p', 'r', 'u', '[', ']', '-', 'Shift+ArrowDown', 'Control+ArrowRight'],
  ...['a', 'c', 'd', 'g', 'v', 'x', 'y', 'z', 'z'].map((key) => `Control+${key}`),
  ...['PageDown', 'PageUp', 'Control+Enter', 'Control+Backspace', 'Control+Alt+ArrowUp', 'Alt+d', 'Alt+w'],
];
const TARGETS = [
  ...['node', 'node', 'node', 'port', 'port', 'edge', 'handle', 'handle', 'widget', 'ground'],
  ...['cell', 'row-end', 'header', 'tab'],
];
/** Gestures of several steps, which chance alone would seldom put together. */
const ROUTINES = [
  ['show rows', 'press cell', 'release', 'press grip', 'move cell', 'move cell', 'release'],
  ['show rows', 'press cell', 'release', 'press table-tool', 'release', 'key q', 'key Tab', 'key w', 'key Enter'],
  ['show rows', 'press cell', 'release', 'key F2', 'key q', 'key Tab'],
  ['show rows', 'press row-end', 'move ground', 'move cell', 'release'],
  ['show stack', 'press header', 'move ground', 'move header', 'release'],
  ['show stack', 'press header', 'release', 'press handle', 'move ground', 'move ground', 'release'],
  ['show nested', 'press node', 'release', 'key Enter', 'press port', 'move ground', 'move port', 'release'],
  ['press node', 'release', 'key Control+Alt+g', 'key Enter', 'key Alt+Shift+O', 'key Escape', 'key Escape'],
  ['press port', 'move ground', 'move ground', 'release', 'key Enter'],
  ['press edge', 'release', 'key Alt+a', 'key Enter'],
  ['press control', 'release', 'key 7', 'key Enter'],
  ['press tab', 'move ground', 'move tab', 'release'],
  ['press node', 'move ground', 'move tab', 'release'],
];

export class Hand {
  private button;
  private fingers = [];
  private at = { x: 0, y: 0 };
  private how = {};
  private planned = [];

  constructor(
    private page,
    private devtools,
    private random,
  ) {}

  /** Does one thing, and says what. */
  async step() {
    const dice = this.random();
    if (this.planned.length && dice >= 0.05) {
      const [action, what] = this.planned.shift().split(' ');
      return this[action](what);
    }
    if (dice < 0.14) return this.call();
    if (dice < 0.28) return this.key();
    if (this.button) return dice < 0.66 ? this.move() : this.release();
    if (this.fingers.length)
      return this.touch(dice < 0.62 ? 'Move' : dice < 0.7 ? 'Start' : dice < 0.74 ? 'Cancel' : 'End');
    if (dice < 0.5) {
      this.planned = [...this.pick(ROUTINES)];
      return this.step();
    }
    return dice < 0.8 ? this.press() : dice < 0.95 ? this.touch('Start') : this.wheel();
  }

  async letGo() {
    if (this.button) await this.release();
    if (this.fingers.length) await this.touch('End');
    await this.page.keyboard.press('Escape');
  }

  private pick(list) {
    return list[Math.floor(this.random() * list.length)];
  }

  private async aim(kind = this.pick(TARGETS)) {
    this.at = await this.page.evaluate(`monkey.aim('${kind}', ${this.random()}, ${this.random()})`);
    return `${kind} at ${Math.round(this.at.x)}, ${Math.round(this.at.y)}`;
  }

  private mouse(type, more = {}) {
    const buttons = { left: 1, right: 2, middle: 4 }[this.button] ?? 0;
    return this.devtools.send('Input.dispatchMouseEvent', { type, ...this.at, button: this.button, buttons, ...more });
  }

  private async press(kind?) {
    const target = await this.aim(kind);
    this.button = kind ? 'left' : this.pick([...Array(10).fill('left'), 'middle', 'right']);
    const how = kind
      ? { clickCount: 1 }
      : { modifiers: this.pick([0, 0, 0, 0, 0, 0, 1, 8]), clickCount: this.pick([1, 1, 1, 1, 1, 2]) };
    await this.mouse('mousePressed', (this.how = how));
    return `press ${this.button} ${JSON.stringify(how)} on ${target}`;
  }

  private async move(kind?) {
    const target = await this.aim(kind);
    await this.mouse('mouseMoved');
    return `move to ${target}`;
  }

  private async release() {
    await this.mouse('mouseReleased', { ...this.how, buttons: 0 });
    this.button = undefined;
    return 'release';
  }

  private async wheel() {
    await this.aim();
    const turn = { deltaX: 0, deltaY: this.pick([-100, 100]), modifiers: this.pick([0, 2]) };
    await this.mouse('mouseWheel', turn);
    return `wheel ${turn.deltaY}`;
  }

  private async touch(type) {
    const target = /Start|Move/.test(type) ? await this.aim() : '';
    const id = this.fingers.length - Number(type === 'Move');
    if (target) this.fingers[id] = { ...this.at, id };
    else this.fingers = [];
    await this.devtools.send('Input.dispatchTouchEvent', { type: `touch${type}`, touchPoints: this.fingers });
    return `touch${type} ${target}`;
  }

  private async key(combination = this.pick(KEYS)) {
    const keys = combination.split('+');
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.toReversed()) await this.page.keyboard.up(key);
    return keys.join('+');
  }

  private async show(field) {
    const call = `monkey.show('${field}', ${this.random()})`;
    await this.page.evaluate(call);
    return call;
  }

  private async call() {
    const call = `monkey.call(${[0, 0, 0].map(() => this.random().toFixed(3).replace('1.000', '0.999'))})`;
    await this.page.evaluate(call);
    return call;
  }
}
