import { windowOf } from '../../core/view/host.js';

const observers = new WeakMap<Window, IntersectionObserver>();
const watched = new WeakSet<Element>();

/** Marks the drawing around `line` as `flowing` for as long as the line is on the screen, so that nothing moves unseen. */
export function flowWhileSeen(line: SVGElement, isAnimated: boolean): void {
  if (watched.has(line) === isAnimated) return;
  const page = windowOf(line);
  const mark = (target: Element, isOn: boolean): unknown =>
    (target as SVGElement).ownerSVGElement?.classList.toggle('flowing', isOn);
  const observer =
    observers.get(page) ??
    new page.IntersectionObserver((entries) =>
      entries.forEach(({ target, isIntersecting }) => mark(target, isIntersecting && watched.has(target))),
    );
  observers.set(page, observer);
  if (isAnimated) {
    watched.add(line);
    return observer.observe(line);
  }
  watched.delete(line);
  observer.unobserve(line);
  mark(line, false);
}
