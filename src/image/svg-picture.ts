import { inflate, union, type Box, type Point } from '../core/geometry/box.js';
import { element, escaped, rounded, type Attributes } from '../formats/common/markup.js';
import type { SceneEdge, SceneItem } from '../core/scene/items.js';
import type { Scene } from '../core/scene/scene.js';
import { directionOf } from '../core/scene/text-direction.js';
import { BASELINE, familyOf, type TextLine } from '../core/scene/typeset.js';
import { painted, type Color, type Paints, type Rgba } from './paints.js';

/** What an item looks like on the screen, where that is known. The content is SVG: a node's from its top left, or an edge's labels. */
export interface Appearance {
  fill?: Rgba;
  radius?: number;
  content?: string;
  /** With no content: the words to show in place of its label. */
  title?: string;
}

const MIRRORED = { start: 'end', middle: 'middle', end: 'start' };

export type TextAnchor = keyof typeof MIRRORED;

export function turned(degrees: number, { x, y }: Point): string | undefined {
  return degrees ? `rotate(${rounded(degrees)} ${rounded(x)} ${rounded(y)})` : undefined;
}

/** A picture that is being drawn: what all its parts draw with, and how far they reach. */
export class SvgPicture<Known extends Color = Color> {
  /** In diagram coordinates. */
  extent: Box | undefined;
  /** It shows only some items, so no edge can leave its trunk to another. */
  isPartial = false;
  /** Some drawing programs know only this older name. */
  readonly linkAttribute: string = 'xlink:href';
  private ids = 0;

  constructor(
    readonly scene: Scene,
    readonly paints: Paints<Known>,
    readonly warn: (warning: string) => void,
    readonly likenessOf: (item: SceneItem) => Appearance = () => ({}),
  ) {}

  newId(): string {
    return `flow-${++this.ids}`;
  }

  classOf({ kind, id, record }: SceneItem): string {
    return [kind, record.class, this.scene.marks.get(id)?.class].filter(Boolean).join(' ').trim();
  }

  /** The attributes by which a script finds an item. */
  dataOf({ id }: SceneItem): Attributes {
    return { 'data-id': id };
  }

  /** The same for a label of an edge. In a file it has none. */
  dataOfLabel?(edge: SceneEdge): Attributes;

  cover(box: Box, margin = 0): void {
    this.extent = union(this.extent, inflate(box, margin));
  }

  /** One line, whose top and anchor are at a point. The anchor `start` is its left side, whichever way it runs. */
  line(line: TextLine, { x, y }: Point, anchor: TextAnchor, color: Color | undefined, more?: Attributes): string {
    const { text, size, weight, height, family, isItalic, direction = directionOf(text) } = line;
    const attributes = {
      x,
      y: y + height / 2 + size * BASELINE,
      'font-family': family && familyOf(line, this.paints.fontFamily),
      'font-size': size,
      'font-weight': weight,
      'font-style': isItalic ? 'italic' : undefined,
      'text-anchor': direction === 'rtl' ? MIRRORED[anchor] : anchor,
      direction: direction === 'rtl' ? direction : undefined,
      'unicode-bidi': direction === 'rtl' ? 'embed' : undefined,
      ...painted('fill', color),
      ...more,
    };
    return text ? element('text', attributes, escaped(text)) : '';
  }
}
