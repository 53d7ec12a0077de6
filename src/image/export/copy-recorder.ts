import { attributesOf, element, escaped } from '../../formats/common/markup.js';
import type { Box } from '../../core/geometry/box.js';
import type { SceneItem } from '../../core/scene/items.js';
import { windowOf } from '../../core/view/host.js';
import { renderedChildren } from '../../core/view/reach.js';
import { backgroundOf, stacked, type Layer } from '../draw.js';
import { framingOf } from '../options.js';
import { painted } from '../paints.js';
import { type LayeredSvg, type Recorded, type Recorder, type Recording } from './recorder.js';
import { Resources } from '../resources.js';
import { VectorRecorder } from './vector-recorder.js';
import { fontRules } from '../copy/fonts.js';
import { HtmlCopy, SVG, XHTML } from '../copy/html-copy.js';
import { CopiedStyles } from '../copy/styles.js';

/** Where the copy of an item within another element goes. No text can hold it, since all of its `<` are escaped. */
const NESTED = /<!--(\d+)-->/g;

/** Makes an SVG that holds a copy of the elements, with their styles, fonts and pictures written into it. */
export class CopyRecorder implements Recorder {
  readonly keepsNesting = true;
  private readonly resources: Resources;
  private readonly styles: CopiedStyles;
  private readonly copy: HtmlCopy;
  /** It knows how far lines and markers reach. */
  private readonly vectors: VectorRecorder;
  /** The ids of the items that lie within other elements. */
  private readonly nestedIds: string[] = [];
  private readonly nestedCopies = new Map<string, string>();

  constructor(private readonly recording: Recording) {
    const { view, paints, options, warn } = recording;
    let ids = 0;
    this.vectors = new VectorRecorder({ ...recording, warn: () => {} }, false);
    this.resources = new Resources(warn);
    this.styles = new CopiedStyles(view.layers.surface, this.resources);
    this.copy = new HtmlCopy({
      paints,
      resources: this.resources,
      styles: this.styles,
      // These two may pick elements by their names.
      keepsNames: !!(options.stylesheet ?? options.editSvg),
      newId: () => `flow-${++ids}`,
      standInFor: (part) => {
        const id = view.bindings.idOf(part);
        return id === undefined ? undefined : `<!--${this.nestedIds.push(id) - 1}-->`;
      },
    });
  }

  record(item: SceneItem): Recorded {
    return { layers: this.layersOf(item), extent: this.vectors.record(item).extent };
  }

  private layersOf({ id, kind, layer }: SceneItem): Layer[] {
    const { copy } = this;
    const { bindings, host } = this.recording.view;
    const part = bindings.elementOf(id);
    if (!part) return [];
    this.styles.declared.refresh();
    if (part.parentNode !== host.element) {
      this.nestedCopies.set(id, copy.element(part));
      return [];
    }
    if (kind === 'node') return [{ markup: copy.element(part), layer }];
    // An edge's labels lie a layer above its line.
    const style = windowOf(part).getComputedStyle(part);
    return [true, false].map((isLine) => {
      const children = renderedChildren(part).filter((child) => (child.nodeName === 'svg') === isLine);
      const content = children.map((child) => copy.node(child, style)).join('');
      return { markup: content.trim() && copy.element(part, content), layer: isLine ? layer : layer + 1 };
    });
  }

  async finish(layers: Layer[], extent: Box, items: readonly SceneItem[]): Promise<LayeredSvg> {
    const { resources, styles } = this;
    const { view, paints, options, usualScale } = this.recording;
    const { element: canvas } = view.host;
    const { area, width, height } = framingOf(extent, options, usualScale);
    const background = element('rect', {
      width: '100%',
      height: '100%',
      ...painted('fill', backgroundOf(paints, options)),
    });
    const ids = new Set(items.map(({ id }) => id));
    const withNested = (markup: string): string =>
      markup.replace(NESTED, (_, index: string) => {
        const id = this.nestedIds[Number(index)]!;
        return ids.has(id) ? withNested(this.nestedCopies.get(id) ?? '') : '';
      });
    const parts = stacked([...this.otherChildren(), ...layers]).map(withNested);
    // WebKit ignores the `viewBox` for positioned HTML. So CSS does the scaling, and for other browsers the SVG undoes its own.
    const scale = Math.min(width / area.width, height / area.height);
    // It has no size, like the canvas's own layer. The items' `right` is measured from that, and counts in a right-to-left page.
    const place = `position:absolute;left:0;top:0;width:0;height:0;transform:scale(${scale}) translate(${-area.x}px,${-area.y}px)`;
    const inherited = styles.inheritedClassOf(windowOf(canvas).getComputedStyle(view.layers.world));
    const lang = canvas.closest('[lang]')?.getAttribute('lang') ?? undefined;
    const world = attributesOf({ xmlns: XHTML, class: `world ${inherited} ${styles.classFor(place)}`, lang });
    const fonts = await fontRules(canvas.ownerDocument, styles.fontFamilies, resources);
    await resources.loaded();
    const fileOf = (some: readonly string[], hasBackground: boolean): string => {
      const html = `<div${world}>${some.join('')}</div>`;
      const content = [
        element('style', {}, fonts + styles.rulesFor(html)),
        hasBackground ? background : '',
        element('foreignObject', { width, height, transform: `scale(${1 / scale})` }, html),
        options.stylesheet ? element('style', {}, escaped(options.stylesheet)) : '',
      ];
      const attributes = { xmlns: SVG, 'xmlns:xlink': 'http://www.w3.org/1999/xlink', width, height };
      const viewBox = `0 0 ${area.width} ${area.height}`;
      return resources.fill(`${element('svg', { ...attributes, viewBox }, content.join(''))}\n`);
    };
    return { parts, fileOf };
  }

  /** What the page has put in the canvas besides nodes and edges, or around them. */
  private otherChildren(): Layer[] {
    const { bindings, layers, host } = this.recording.view;
    return layers.world
      .querySelector('slot')!
      .assignedElements({ flatten: true })
      .filter((child) => child.parentNode !== host.element || bindings.idOf(child) === undefined)
      .map((child) => {
        const style = windowOf(child).getComputedStyle(child);
        return { markup: this.copy.node(child, style), layer: parseInt(style.zIndex) || 0 };
      });
  }
}
