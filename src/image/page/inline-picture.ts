import type { Point } from '../../core/geometry/box.js';
import type { SceneEdge, SceneItem } from '../../core/scene/items.js';
import type { Scene } from '../../core/scene/scene.js';
import type { TextLine } from '../../core/scene/typeset.js';
import type { Attributes } from '../../formats/common/markup.js';
import type { Color, Paints } from '../paints.js';
import { SvgPicture, type TextAnchor } from '../svg-picture.js';

/** A picture that is part of a page. Its markup says how its items are joined. */
export class InlinePicture extends SvgPicture {
  override readonly linkAttribute = 'href';
  /** The size of the smallest text so far. */
  smallestText: number | undefined;

  constructor(
    scene: Scene,
    paints: Paints<Color>,
    warn: (warning: string) => void,
    private readonly idPrefix: string,
  ) {
    super(scene, paints, warn);
  }

  override newId(): string {
    return `${this.idPrefix}-${super.newId()}`;
  }

  override dataOf(item: SceneItem): Attributes {
    const own =
      item.kind === 'node'
        ? { 'data-label': item.record.label ?? '', 'data-parent': item.parent?.id }
        : { 'data-source': item.record.source, 'data-target': item.record.target };
    return { ...super.dataOf(item), ...own };
  }

  override dataOfLabel({ id }: SceneEdge): Attributes {
    return { 'data-edge': id };
  }

  override line(line: TextLine, at: Point, anchor: TextAnchor, color: Color | undefined, more?: Attributes): string {
    if (line.text.trim()) this.smallestText = Math.min(this.smallestText ?? Infinity, line.size);
    return super.line(line, at, anchor, color, more);
  }
}
