import type { Box } from '../../core/geometry/box.js';
import type { SceneItem } from '../../core/scene/items.js';
import type { View } from '../../core/view/view.js';
import { backgroundOf, layersOf, stacked, svgFile, type Layer } from '../draw.js';
import { HtmlToSvg } from '../trace/html-to-svg.js';
import { type LayeredSvg, type Recorded, type Recorder, type Recording } from './recorder.js';
import { Resources } from '../resources.js';
import type { Rgba } from '../paints.js';
import { SvgPicture, type Appearance } from '../svg-picture.js';

export function hasHtml({ types, bindings }: View, { id, kind, record }: SceneItem): boolean {
  const element = bindings.elementOf(id);
  return (
    types.hasContent(kind, record) ||
    !!element?.textContent.trim() ||
    !!element?.querySelector(':scope > :not(flow-port, flow-node, flow-edge)')
  );
}

/** Makes plain vector SVG. */
export class VectorRecorder implements Recorder {
  private readonly picture: SvgPicture<Rgba>;
  private readonly resources: Resources;

  constructor(
    private readonly recording: Recording,
    /** Whether the items have elements, from which to read how they look. */
    private readonly traces: boolean,
  ) {
    const { view, paints, warn } = recording;
    this.resources = new Resources(warn);
    this.picture = new SvgPicture(view.scene, paints, warn, (item) => this.appearanceOf(item));
    this.picture.isPartial = !!recording.options.only;
  }

  record(item: SceneItem): Recorded {
    const { picture } = this;
    picture.extent = undefined;
    return { layers: layersOf(picture, item), extent: picture.extent };
  }

  async finish(layers: Layer[], extent: Box): Promise<LayeredSvg> {
    const { picture, resources } = this;
    const { options, usualScale } = this.recording;
    picture.extent = extent;
    // The page's colours can be read only until the recording ends.
    const background = backgroundOf(picture.paints, options);
    await resources.loaded();
    const fileOf = (parts: readonly string[], hasBackground: boolean): string =>
      resources.fill(svgFile(picture, parts, options, usualScale, hasBackground ? background : [0, 0, 0, 0]));
    return { parts: stacked(layers), fileOf };
  }

  private appearanceOf(item: SceneItem): Appearance {
    const { view, paints } = this.recording;
    const element = view.bindings.elementOf(item.id);
    const isHtml = hasHtml(view, item);
    if (this.traces && element && (isHtml || item.kind === 'node')) {
      const services = { paints, resources: this.resources, newId: () => this.picture.newId() };
      return new HtmlToSvg(element, item, view.camera, services).appearance;
    }
    return item.kind === 'node' && isHtml ? { title: view.renderState.nameOf(item) } : {};
  }
}
