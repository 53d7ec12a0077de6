import type { Point } from '../geometry/box.js';
import { FlowError } from '../model/errors.js';
import type { SceneItem } from '../scene/items.js';
import type { View } from '../view/view.js';
import { backgroundOf, drawItems, drawSvg, itemsIn, NO_EXTENT } from './draw.js';
import { warnerOf, type PictureOptions } from './options.js';
import { pagePaints } from './page-paints.js';
import { Sketch, type Likeness } from './sketch.js';
import type { Pose, Studio } from './studio.js';
import { Tracer } from './tracer.js';

/** Past this many nodes and edges, a picture is drawn from the records, and no elements are made for it. */
const MOST_ELEMENTS = 1500;
const IMAGE_PATIENCE_MS = 3000;

/** Takes pictures of one canvas, one at a time. */
export class CanvasStudio implements Studio {
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly view: View) {}

  drawSvg(options: PictureOptions, usualScale: number): Promise<string> {
    return this.exposing(options, (items, isExposed) => {
      const warn = warnerOf(options);
      if (!isExposed && items.some((item) => this.hasHtml(item)))
        warn(`With over ${MOST_ELEMENTS} nodes and edges, the picture has their titles in place of their HTML.`);
      return this.sketching(warn, isExposed, (sketch) => drawSvg(sketch, items, options, usualScale));
    });
  }

  withPose<Result>(options: PictureOptions, task: (pose: Pose) => Promise<Result>): Promise<Result | undefined> {
    const { bindings, layers } = this.view;
    return this.exposing(options, (items, isExposed) => {
      if (!isExposed) return undefined;
      const elements = new Set<Element>();
      for (const { id } of items)
        for (let element = bindings.elementOf(id); element; element = element.container) elements.add(element);
      const pose = this.sketching(
        () => {},
        false,
        (sketch): Pose => {
          const [red, green, blue, opacity] = backgroundOf(sketch.paints, options);
          drawItems(sketch, items);
          const background = `rgb(${red} ${green} ${blue} / ${opacity})`;
          return {
            world: layers.world,
            elements,
            extent: sketch.extent ?? NO_EXTENT,
            background,
            hideSelection: () => this.hideSelection(),
          };
        },
      );
      return task(pose);
    });
  }

  private sketching<Result>(
    warn: (warning: string) => void,
    traces: boolean,
    draw: (sketch: Sketch) => Result,
  ): Result {
    const { scene, layers, bindings, camera, look, host } = this.view;
    const probe = layers.surface.appendChild(host.element.ownerDocument.createElement('span'));
    try {
      const paints = pagePaints(probe);
      const [corner, next] = [0, 1000].map((x) => camera.diagramToClient({ x, y: 0 })) as [Point, Point];
      const frame = { ...corner, zoom: (next.x - corner.x) / 1000 };
      const likenessOf = (item: SceneItem): Likeness => {
        const element = bindings.elementOf(item.id);
        const hasHtml = this.hasHtml(item);
        if (traces && element && (hasHtml || item.kind === 'node'))
          return new Tracer(element, item, frame, paints, warn).likeness;
        return item.kind === 'node' && hasHtml ? { title: look.nameOf(item) } : {};
      };
      return draw(new Sketch(scene, paints, warn, likenessOf));
    } finally {
      probe.remove();
    }
  }

  private hasHtml({ id, kind, record }: SceneItem): boolean {
    return this.view.types.hasContent(kind, record) || !!this.view.bindings.elementOf(id)?.textContent.trim();
  }

  private hideSelection(): () => void {
    const { view } = this;
    const { look } = view;
    const show = (isShown: boolean): void => {
      look.isSelected = (item) => isShown && view.selection.has(item.id);
      if (!view.selection.size) return;
      view.stage.redrawAll();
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
    const { scene, stage, layers, selection } = view;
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
        layers.world.style.opacity = extras.length && stage.range === 'far' ? '0' : '';
        stage.extras = extras;
        stage.isRecastDue = true;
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
