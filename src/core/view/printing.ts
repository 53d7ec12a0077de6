import { unionOf } from '../geometry/box.js';
import { boundsOfAll } from '../scene/bounds.js';
import { isFirefox } from './browser.js';
import { windowOf } from './host.js';
import { writeStatesForPrint } from './print-states.js';
import { reachOf } from './reach.js';
import type { View } from './view.js';

/** Readies a canvas for paper when its page is printed, and takes that back afterwards. */
export class Printing {
  private page: Window | undefined;
  /** What ends the state in which the canvas is printed. */
  private ends: ((() => void) | undefined)[] = [];

  constructor(private readonly view: View) {}

  connect(): void {
    (this.page = windowOf(this.view.host.element)).addEventListener('beforeprint', this.begin);
  }

  disconnect(): void {
    this.page?.removeEventListener('beforeprint', this.begin);
  }

  /** Styles for paper may come after the canvas has painted and measured itself for it. */
  restyle(): void {
    if (this.ends.length) this.begin();
  }

  /** The size of the paper is not known yet, so the canvas's print styles do the fitting. */
  private readonly begin = (): void => {
    const { view } = this;
    this.end();
    const { shown } = view.upToDate().virtualizer;
    // The highlights go first, for what is painted or gets an element now, and come back last.
    const showHighlights = view.hideHighlights([...shown.keys()]);
    this.ends = [view.painter?.print(), showHighlights];
    if (isFirefox()) this.ends.unshift(writeStatesForPrint(view.host.element));
    this.page!.addEventListener('afterprint', this.end, { once: true });
    // Labels may lie outside their nodes.
    const boxes = [boundsOfAll(view.scene), ...[...shown.values()].map((element) => reachOf(element, view.camera))];
    for (const [name, value] of Object.entries(unionOf(boxes.flatMap((box) => box ?? [])) ?? {}))
      view.layers.world.style.setProperty(`--_${name}`, `${value}px`);
  };

  private readonly end = (): void => {
    for (const end of this.ends.splice(0)) end?.();
  };
}
