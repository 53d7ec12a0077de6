// Real input, sent through the browser's own input pipeline. Points are client points.
import { executeServerCommand } from '@web/test-runner-commands';

let running;
beforeEach(function () {
  running = this.currentTest;
});

/** Skips the test in an engine whose driver cannot do this. */
export async function devtools(method, params = {}) {
  const answer = await executeServerCommand('devtools', { method, params });
  if (answer.unsupported) running.skip();
  return answer;
}

const MODIFIERS = { Alt: 1, Control: 2, Meta: 4, Shift: 8 };
const BUTTONS = { none: 0, left: 1, right: 2, middle: 4 };
const KEY_CODES = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  Escape: 27,
  ' ': 32,
  End: 35,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Delete: 46,
};

const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const bits = (names = []) => names.reduce((sum, name) => sum | MODIFIERS[name], 0);
const middle = (target) => {
  if (!target.getBoundingClientRect) return target;
  const { x, y, width, height } = target.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
};

let at = { x: 0, y: 0 };
let held = 'none';
let isTouching = false;

async function mouse(type, { modifiers, ...rest } = {}) {
  await devtools('Input.dispatchMouseEvent', {
    type,
    ...at,
    button: held,
    buttons: BUTTONS[held],
    modifiers: bits(modifiers),
    ...rest,
  });
  await frame();
}

export async function moveTo(target, options) {
  const { x, y } = middle(target);
  at = { x, y };
  await mouse('mouseMoved', options);
}

export async function press(target, { button = 'left', ...options } = {}) {
  await moveTo(target, options);
  await mouse('mousePressed', { clickCount: 1, ...options, button, buttons: BUTTONS[button] });
  held = button;
}

export async function release(options) {
  const button = held;
  held = 'none';
  await mouse('mouseReleased', { button, clickCount: 1, ...options });
}

export async function click(target, options) {
  await press(target, options);
  await release(options);
}

export async function doubleClick(target) {
  await click(target, { isMoreComing: true });
  await press(target, { clickCount: 2, isMoreComing: true });
  await release({ clickCount: 2 });
}

/** Presses and moves, and leaves the button down. */
export async function hold(from, to, options) {
  const [start, end] = [middle(from), middle(to)];
  await press(start, options);
  await moveTo({ x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 }, options);
  await moveTo(end, options);
}

export async function drag(from, to, options) {
  await hold(from, to, options);
  await release(options);
}

export async function dragBy(target, x, y, options) {
  const from = middle(target);
  await drag(from, { x: from.x + x, y: from.y + y }, options);
}

export async function wheel(target, deltaY, options) {
  await moveTo(target);
  await mouse('mouseWheel', { deltaX: 0, deltaY, ...options });
  await frame();
}

function describeKey(combination, code) {
  const names = combination.split(/\+(?!$)/);
  const key = names.pop();
  const types = key.length === 1 && !names.includes('Control') && !names.includes('Meta');
  return {
    key,
    code: code ?? (/^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : key),
    modifiers: bits(names),
    windowsVirtualKeyCode: KEY_CODES[key] ?? (/^\w$/.test(key) ? key.toUpperCase().charCodeAt(0) : 0),
    text: types ? key : key === 'Enter' && names.every((name) => name === 'Shift') ? '\r' : undefined,
  };
}

export const keyDown = (combination, code) =>
  devtools('Input.dispatchKeyEvent', { type: 'keyDown', ...describeKey(combination, code) });
export const keyUp = (combination, code) =>
  devtools('Input.dispatchKeyEvent', { type: 'keyUp', ...describeKey(combination, code) });

/** `code` is the key's position, for layouts on which it differs from the letter. */
export async function key(combination, code) {
  await keyDown(combination, code);
  await keyUp(combination, code);
  await frame();
}

export async function type(text) {
  for (const letter of text) await key(letter);
}

/** `type` is Start, Move, End or Cancel. The points are all the fingers that are down. */
export async function touch(type, ...targets) {
  if (!isTouching) await devtools('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 });
  isTouching = true;
  const touchPoints = targets.map(middle).map(({ x, y }, id) => ({ x, y, id }));
  await devtools('Input.dispatchTouchEvent', { type: `touch${type}`, touchPoints });
  await frame();
}

/** Moves fingers that are down, each from one point to another. */
export async function slide(...strokes) {
  for (const t of [0.25, 0.5, 0.75, 1]) {
    await touch('Move', ...strokes.map(([a, b]) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t })));
  }
}

export async function reset() {
  at = { x: Math.min(Math.max(at.x, 0), innerWidth - 1), y: Math.min(Math.max(at.y, 0), innerHeight - 1) };
  if (held !== 'none') await release();
  if (isTouching) await devtools('Emulation.setTouchEmulationEnabled', { enabled: false });
  isTouching = false;
}

/** The colour on the screen at a point, as `[r, g, b]`. */
export async function pixelAt({ x, y }) {
  const { data } = await devtools('Page.captureScreenshot');
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context.drawImage(image, -Math.floor(x * devicePixelRatio), -Math.floor(y * devicePixelRatio));
  return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}

export async function tap(target) {
  await touch('Start', target);
  await touch('End');
}

/** Skips the test where a driver's touches are bare events, of which the browser makes no scroll and no double tap. */
export const needNativeGestures = () => devtools('Browser.getVersion');
