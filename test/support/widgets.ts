// Finding the parts of widgets as a person would: by what they say.
import { canvasTag, deepAll, frame, page, show, THREE } from './canvas.js';

export const nameOf = (element) => element.ariaLabel ?? (element.querySelector('.words') ?? element).textContent.trim();
export const shownIn = (root, selector) => deepAll(root, selector).filter((each) => each.checkVisibility());
export const buttonOf = (name, root = page) => shownIn(root, 'button').find((each) => nameOf(each) === name);
export const fieldOf = (name) => deepAll(page, `:is(input, select, textarea)[name="${name}"]`)[0];
export const isOff = (button) => button.disabled || button.ariaDisabled === 'true';
export const menuNames = () => shownIn(page, '[role^=menuitem]').map(nameOf);

export function focused() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** A canvas with the id `plan`, with widgets in it, and others after it. */
export async function mountWith(inside, { content = THREE, attributes = '', outside = '' } = {}) {
  const canvas = await show(canvasTag(content + inside, `id="plan" ${attributes}`) + outside);
  await frame();
  return canvas;
}
