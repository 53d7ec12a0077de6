import type { DrawnScene } from '../extend.js';
import type { FlowCanvas } from '../index.js';
import { inLightColors } from './print-colors.js';
import { addSheet, pageStyles, paperStyles, PRINTED, surroundingStyles } from './print-styles.js';

/** A page is there for its editor if that is this share of the window, and the page is at most so many windows high. */
const [LEAST_SHARE, MOST_WINDOWS] = [0.5, 2];

/** The element and those that it is drawn in, across slots and shadow roots. */
function withAncestors(element: Element): Element[] {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot).host;
  return parent ? [element, ...withAncestors(parent)] : [element];
}

function isWide({ nodes }: DrawnScene): boolean {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { hidden, bounds } of nodes.values()) {
    if (hidden) continue;
    [left, right] = [Math.min(left, bounds.x), Math.max(right, bounds.x + bounds.width)];
    [top, bottom] = [Math.min(top, bounds.y), Math.max(bottom, bounds.y + bounds.height)];
  }
  return right - left > bottom - top;
}

/** Has the page print as the diagram alone, in light colours, until `signal` aborts. */
function isolate(canvas: FlowCanvas, signal: AbortSignal): void {
  const page = canvas.ownerDocument;
  const path = withAncestors(canvas);
  const scrolls = path.map(({ scrollLeft: left, scrollTop: top }) => ({ left, top, behavior: 'instant' as const }));
  for (const element of path) element.setAttribute(PRINTED, '');
  signal.addEventListener('abort', () => path.forEach((element) => element.removeAttribute(PRINTED)));
  for (const root of new Set(path.map((element) => element.getRootNode() as Document | ShadowRoot)))
    addSheet(page, root, surroundingStyles, signal);
  const restoreColors = inLightColors(canvas);
  const stop = canvas.use({
    name: 'print',
    setup({ view, scene }) {
      addSheet(page, page, pageStyles(isWide(scene)), signal);
      view.addStyles(paperStyles);
    },
  });
  signal.addEventListener('abort', () => {
    stop();
    restoreColors();
    // On paper the page was one sheet high, and so has been scrolled to its top.
    path.forEach((element, index) => element.scrollTo(scrolls[index]));
  });
}

/** Readies the page for the paper, until `signal` aborts. */
type Arrange = (signal: AbortSignal) => void;

/** Prints an editor's diagram by itself. */
export class Printer {
  /** The editor's own command has been run, and the browser has yet to begin. */
  private asked: Arrange | undefined;
  private readonly showAlone: Arrange = (signal) => isolate(this.canvas, signal);

  constructor(private readonly canvas: FlowCanvas) {}

  /** Default: the page on show, on one sheet. */
  print(arrange = this.showAlone): void {
    this.asked = arrange;
    this.canvas.focus({ preventScroll: true });
    this.canvas.ownerDocument.defaultView!.print();
  }

  /** Also takes the browser's own Print, where people mean the diagram, until `signal` aborts. */
  watch(signal: AbortSignal): void {
    const { canvas } = this;
    const page = canvas.ownerDocument;
    let printing: AbortController | undefined;
    const begin = (): void => {
      const arrange = this.asked ?? (this.isMeant && this.showAlone);
      this.asked = undefined;
      if (arrange && !page.documentElement.hasAttribute(PRINTED)) arrange((printing = new AbortController()).signal);
    };
    const end = (): void => printing?.abort();
    page.defaultView!.addEventListener('beforeprint', begin, { signal });
    page.defaultView!.addEventListener('afterprint', end, { signal });
    signal.addEventListener('abort', end);
    // A browser may refuse to print, and what was drawn for it must not be printed after an edit.
    canvas.addEventListener('flow-change', ({ detail }) => detail.cause === 'remote' || (this.asked = undefined), {
      signal,
    });
  }

  /** People mean the editor that they are working in, or one that is most of its page. */
  private get isMeant(): boolean {
    const editor = this.canvas.parentElement!;
    const page = editor.ownerDocument;
    const { width, height } = editor.getBoundingClientRect();
    if (!width || !this.canvas.graph.nodes.length) return false;
    // `:focus-within` stops matching when the browser's own menu or dialog takes the focus.
    if (editor.contains((editor.getRootNode() as Document).activeElement)) return true;
    const { innerWidth, innerHeight } = page.defaultView!;
    const isShort = page.documentElement.scrollHeight <= innerHeight * MOST_WINDOWS;
    return (
      isShort && !page.activeElement?.closest('flow-editor') && width * height >= LEAST_SHARE * innerWidth * innerHeight
    );
  }
}
