import type { SceneItem } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import type { Pace } from './pace.js';

/** How many elements are made, or taken away, at a time. */
const LOT = { made: 25, removed: 250 };
/** How long pictures and other content get to arrive. */
const PATIENCE_MS = 3000;
/** How long an animation, such as a layout's, gets to end. */
export const MOTION_PATIENCE_MS = 800;

const VEIL = '@media screen{.world>slot{display:block;opacity:0}}';

/** Gives items elements for as long as a picture takes, wherever they lie, without that showing on the screen. */
export class Exposure {
  private readonly items = new Set<SceneItem>();
  private unveil: (() => void) | undefined;

  constructor(private readonly view: View) {
    view.afterPass.push(this.veil);
  }

  /** Makes the elements a few at a time, and waits for their content. `shareOf` turns the share that is made into the picture's progress. */
  async prepare(items: readonly SceneItem[], pace: Pace, shareOf: (done: number) => number): Promise<void> {
    const { view } = this;
    const fresh = items.filter((item) => !this.items.has(item));
    if (!fresh.length) return;
    for (let start = 0; start < fresh.length; start += LOT.made) {
      await pace.pause(shareOf(start / fresh.length));
      this.add(fresh.slice(start, start + LOT.made));
    }
    const arrived = async (): Promise<unknown> => {
      await view.settle(MOTION_PATIENCE_MS);
      const elements = fresh.flatMap(({ id }) => view.bindings.elementOf(id) ?? []);
      const roots = elements.flatMap((element) => [element, element.shadowRoot ?? element]);
      return Promise.allSettled(
        roots.flatMap((root) => [...root.querySelectorAll('img')].map((image) => image.decode())),
      );
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const patience = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS)));
    await pace.waitFor(Promise.race([arrived(), patience])).finally(() => clearTimeout(timer));
    // Slow content is still waited for, as it is by `settled`.
    await pace.waitFor(Promise.resolve(view.virtualizer.elementFactory.filled));
  }

  /** Makes the elements now. They are asked for again if printing has let go of them. */
  add(items: readonly SceneItem[]): void {
    for (const item of items) this.items.add(item);
    if (items.every((item) => this.view.virtualizer.shown.has(item))) this.view.virtualizer.extras = [...this.items];
    else this.show([...this.items]);
  }

  async end(pace: Pace): Promise<void> {
    const { view } = this;
    const left = [...this.items];
    while (left.splice(-LOT.removed).length) {
      await pace.pause(0);
      this.show(left);
    }
    view.afterPass.splice(view.afterPass.indexOf(this.veil), 1);
    this.lift();
  }

  private lift(): void {
    this.unveil?.();
    this.unveil = undefined;
  }

  private show(items: readonly SceneItem[]): void {
    const { view } = this;
    view.virtualizer.extras = items.filter(({ removed }) => !removed);
    view.virtualizer.isVisibleStale = true;
    view.flush();
  }

  /** Far out, the elements would cover what the painter shows. People may zoom meanwhile, so each pass decides. */
  private readonly veil = (): false => {
    const { range, extras } = this.view.virtualizer;
    if (range === 'far' && extras.length) this.unveil ??= this.view.addStyles(VEIL);
    else this.lift();
    return false;
  };
}
