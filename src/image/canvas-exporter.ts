import type { Box, Point } from '../core/geometry/box.js';
import { FlowError } from '../core/model/errors.js';
import type { SceneItem } from '../core/scene/items.js';
import type { View } from '../core/view/view.js';
import { backgroundOf, drawItems, drawSvg, itemsIn, NO_EXTENT } from './draw.js';
import { warnerOf, type PictureOptions } from './options.js';
import { pagePaints } from './page-paints.js';
import { SvgPicture, type Appearance } from './svg-picture.js';
import { HtmlToSvg } from './html-to-svg.js';

/** Past this many nodes and edges, a picture is drawn from the records, and no elements are made for it. */
const MOST_ELEMENTS = 1500;
const IMAGE_PATIENCE_MS = 3000;

/** The elements of a picture, all in the page at once. */
export interface Capture {
  /** Holds them, in diagram coordinates. */
  world: HTMLElement;
  elements: ReadonlySet<Element>;
  extent: Box;
  /** As a CSS colour. */
  background: string;
  /** Takes the selection's highlight off until the returned function is called, which must be before the next frame. */
  hideSelection(): () => void;
}

const exporters = new WeakMap<View, CanvasExporter>();

/** Takes pictures of one canvas, one at a time. */
export class CanvasExporter {
  static of(view: View): CanvasExporter {
    return exporters.get(view) ?? exporters.set(view, new CanvasExporter(view)).get(view)!;
  }

  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly view: View) {}

  /** The canvas as vector SVG. */
  drawSvg(options: PictureOptions, usualScale: number): Promise<string> {
    return this.exposing(options, (items, isExposed) => {
      const warn = warnerOf(options);
      if (!isExposed && items.some((item) => this.hasHtml(item)))
        warn(`With over ${MOST_ELEMENTS} nodes and edges, the picture has their titles in place of their HTML.`);
      return this.sketching(warn, isExposed, (picture) => drawSvg(picture, items, options, usualScale));
    });
  }

  /** Runs `task` while all that is in the picture has an element. Gives nothing if that is too much. */
  withCapture<Result>(
    options: PictureOptions,
    task: (capture: Capture) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { bindings, layers } = this.view;
    return this.exposing(options, (items, isExposed) => {
      if (!isExposed) return undefined;
      const elements = new Set<Element>();
      for (const { id } of items)
        for (let element = bindings.elementOf(id); element; element = element.container) elements.add(element);
      const capture = this.sketching(
        () => {},
        false,
        (picture): Capture => {
          const [red, green, blue, opacity] = backgroundOf(picture.paints, options);
          drawItems(picture, items);
          const background = `rgb(${red} ${green} ${blue} / ${opacity})`;
          return {
            world: layers.world,
            elements,
            extent: picture.extent ?? NO_EXTENT,
            background,
            hideSelection: () => this.hideSelection(),
          };
        },
      );
      return task(capture);
    });
  }

  private sketching<Result>(
    warn: (warning: string) => void,
    traces: boolean,
    draw: (picture: SvgPicture) => Result,
  ): Result {
    const { scene, layers, bindings, camera, renderState, host } = this.view;
    const probe = layers.surface.appendChild(host.element.ownerDocument.createElement('span'));
    try {
      const paints = pagePaints(probe);
      const [corner, next] = [0, 1000].map((x) => camera.diagramToClient({ x, y: 0 })) as [Point, Point];
      const frame = { ...corner, zoom: (next.x - corner.x) / 1000 };
      const likenessOf = (item: SceneItem): Appearance => {
        const element = bindings.elementOf(item.id);
        const hasHtml = this.hasHtml(item);
        if (traces && element && (hasHtml || item.kind === 'node'))
          return new HtmlToSvg(element, item, frame, paints, warn).appearance;
        return item.kind === 'node' && hasHtml ? { title: renderState.nameOf(item) } : {};
      };
      return draw(new SvgPicture(scene, paints, warn, likenessOf));
    } finally {
      probe.remove();
    }
  }

  private hasHtml({ id, kind, record }: SceneItem): boolean {
    return this.view.types.hasContent(kind, record) || !!this.view.bindings.elementOf(id)?.textContent.trim();
  }

  private hideSelection(): () => void {
    const { view } = this;
    const { renderState } = view;
    const show = (isShown: boolean): void => {
      renderState.isSelected = (item) => isShown && view.selection.has(item.id);
      if (!view.selection.size) return;
      view.virtualizer.redrawAll();
      view.flush();
    };
    show(false);
    return () => show(true);
  }

  /** Gives what is in the picture elements for as long as `task` runs, without that showing on the screen. */
  private exposing<Result>(
    options: PictureOptions,
    task: (items: SceneItem[], isExposed: boolean) => Result | Promise<Result>,
  ): Promise<Result> {
    const { view } = this;
    const { scene, virtualizer, layers, selection } = view;
    const run = async (): Promise<Result> => {
      await view.settle();
      if (!view.host.element.isConnected || !view.camera.hasSize)
        throw new FlowError(
          'not-shown',
          'A canvas must be shown in a page to be pictured. Give toSvg its diagram instead.',
        );
      const ids = options.only === 'selection' ? [...selection.value.nodes, ...selection.value.edges] : options.only;
      const items = itemsIn(scene, ids);
      if (items.length > MOST_ELEMENTS) return task(items, false);
      const expose = (extras: readonly SceneItem[]): void => {
        // Far out, the elements would cover what the painter shows.
        layers.world.style.opacity = extras.length && virtualizer.range === 'far' ? '0' : '';
        virtualizer.extras = extras;
        virtualizer.isVisibleStale = true;
        view.flush();
      };
      try {
        expose(items);
        await view.settle();
        const images = items.flatMap(({ id }) => [...(view.bindings.elementOf(id)?.querySelectorAll('img') ?? [])]);
        await Promise.race([
          Promise.allSettled(images.map((image) => image.decode())),
          new Promise((resolve) => setTimeout(resolve, IMAGE_PATIENCE_MS)),
        ]);
        return await task(
          items.filter(({ hidden }) => !hidden),
          true,
        );
      } finally {
        expose([]);
      }
    };
    return (this.last = this.last.then(run, run));
  }
}
