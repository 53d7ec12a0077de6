// The tests speak the DevTools protocol. For the other engines, this says the same in WebDriver's actions.

const MODIFIERS = [
  [1, '\uE00A'],
  [2, '\uE009'],
  [4, '\uE03D'],
  [8, '\uE008'],
];
const BUTTONS = { left: 0, middle: 1, right: 2 };
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  F2: '\uE032',
  F10: '\uE03A',
};

export class Unsupported extends Error {}

export class Actions {
  #modifiers = 0;
  #fingers = [];
  #hasClicked = false;
  #at;
  #queued = [];

  constructor(driver) {
    this.driver = driver;
  }

  async send(method, params) {
    if (method === 'Input.dispatchMouseEvent') return this.#mouse(params);
    if (method === 'Input.dispatchKeyEvent') return this.#key(params);
    if (method === 'Page.captureScreenshot') return { data: await this.driver.screenshot() };
    if (this.driver.hasTouch && method === 'Input.dispatchTouchEvent') return this.#touch(params);
    if (this.driver.hasTouch && method === 'Emulation.setTouchEmulationEnabled')
      return this.#touch({ touchPoints: [] });
    throw new Unsupported(method);
  }

  #place({ x, y }) {
    const { width, height } = this.driver.size;
    if (x < 0 || y < 0 || x >= width || y >= height) throw new Unsupported('a pointer outside the window');
    return { x: Math.round(x), y: Math.round(y) };
  }

  #keys(...actions) {
    return this.driver.perform([{ type: 'key', id: 'keys', actions }]);
  }

  async #hold(modifiers = 0) {
    const changed = MODIFIERS.filter(([bit]) => (this.#modifiers ^ modifiers) & bit);
    this.#modifiers = modifiers;
    if (changed.length)
      await this.#keys(...changed.map(([bit, value]) => ({ type: modifiers & bit ? 'keyDown' : 'keyUp', value })));
  }

  async #mouse({ type, button, modifiers, clickCount, deltaX, deltaY, pointerType = 'mouse', isMoreComing, ...at }) {
    if (pointerType !== 'mouse') throw new Unsupported(`a ${pointerType}`);
    if (BUTTONS[button] && !this.driver.hasOtherButtons) throw new Unsupported(`the ${button} button`);
    if (type === 'mouseWheel' && modifiers && !this.driver.hasWheelKeys) throw new Unsupported('a key with the wheel');
    const { x, y } = this.#place(at);
    await this.#hold(modifiers);
    if (type === 'mouseWheel') {
      const scroll = { type: 'scroll', x, y, deltaX, deltaY: Math.round(deltaY) };
      return this.driver.perform([{ type: 'wheel', id: 'wheel', actions: [scroll] }]);
    }
    const move = { type: 'pointerMove', x, y, duration: 0 };
    const press = { type: type === 'mousePressed' ? 'pointerDown' : 'pointerUp', button: BUTTONS[button] };
    if (type === 'mouseMoved' && this.#at === `${x} ${y}`) return;
    this.#at = `${x} ${y}`;
    // The browser counts clicks by itself, until the pointer moves.
    const apart = type === 'mousePressed' && clickCount === 1 && this.#hasClicked;
    if (type !== 'mouseMoved') this.#hasClicked = type === 'mouseReleased';
    const actions = type === 'mouseMoved' ? [move] : [...(apart ? [{ ...move, x: x + 1 }, move] : []), press];
    // Firefox sees a double click only within one call.
    this.#queued.push(...actions);
    if (isMoreComing) return;
    return this.driver.perform([
      { type: 'pointer', id: 'mouse', parameters: { pointerType }, actions: this.#queued.splice(0) },
    ]);
  }

  async #key({ type, key, code, modifiers }) {
    const isElsewhere = /^Key/.test(code) && code !== `Key${key.toUpperCase()}`;
    if (isElsewhere) throw new Unsupported('another keyboard layout');
    const value = KEYS[key] ?? key;
    if ([...value].length > 1) throw new Unsupported(`the key ${key}`);
    await this.#hold(/^[A-Z]$/.test(key) && !modifiers ? 8 : modifiers);
    await this.#keys({ type, value });
    if (type === 'keyUp') await this.#hold();
  }

  async #touch({ type, touchPoints }) {
    if (type === 'touchCancel') throw new Unsupported('a cancelled touch');
    // `touchEnd` lists the fingers that go up, or none for all.
    const before = this.#fingers;
    const isLifting = type === 'touchEnd' && touchPoints.length;
    const after = isLifting ? before.filter((id) => !touchPoints[id]) : touchPoints.map(({ id }) => id);
    this.#fingers = after;
    const sources = [...new Set([...before, ...after])].map((id) => {
      const move = !isLifting && after.includes(id) && { type: 'pointerMove', ...this.#place(touchPoints[id]) };
      const press = !before.includes(id) ? 'pointerDown' : !after.includes(id) && 'pointerUp';
      const actions = [move, press && { type: press, button: 0 }].filter(Boolean);
      return { type: 'pointer', id: `finger-${id}`, parameters: { pointerType: 'touch' }, actions };
    });
    if (sources.length) await this.driver.perform(sources);
  }
}
