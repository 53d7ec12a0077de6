import type { Box, Point, Size } from '../../core/geometry/box.js';
import { toNumber } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import type { Stroke } from '../../core/model/records.js';
import { strokeOf } from '../common/colors.js';
import { textOfHtml } from '../common/html-text.js';
import { lookUp, restOf } from '../common/loose.js';
import { valuesNamed } from './named-styles.js';
import { childrenOf, type XmlElement } from '../common/xml.js';

function boxOf(element: XmlElement | undefined): Box {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
    toNumber(element?.attributes[name]),
  );
  return { x, y, width, height };
}

/** The vertices that have a cell as their parent, in the file's order. */
export type VerticesIn = (cell: Cell) => readonly Cell[];

/** What draw.io gives a header whose style says nothing. */
const HEADER = { swimlane: 23, other: 40 };

/** An `<mxCell>`, or an `<object>` that wraps one and holds the user's own attributes. */
export class Cell {
  readonly id: string | undefined;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** A name with no value, such as `ellipse`, is under `base`. */
  readonly style = new Map<string, string>();
  readonly box: Box;
  readonly geometry: XmlElement | undefined;
  /** The cell that it is in, once its page has been read. */
  parent: Cell | undefined;
  /** What the bare names in its style stand for. */
  private readonly named = new Map<string, string>();
  private readonly own: Readonly<Record<string, string>> | undefined;

  constructor(element: XmlElement) {
    const [inner] = childrenOf(element, 'mxCell');
    this.id = element.attributes.id;
    this.own = inner && element.attributes;
    this.attributes = (inner ?? element).attributes;
    [this.geometry] = childrenOf(inner ?? element, 'mxGeometry');
    this.box = boxOf(this.geometry);
    for (const part of this.attributes.style?.split(';') ?? []) {
      const split = part.indexOf('=');
      if (split >= 0) this.style.set(part.slice(0, split).trim(), part.slice(split + 1));
      else if (part.trim()) this.addName(part.trim());
    }
  }

  get isVertex(): boolean {
    return this.attributes.vertex === '1';
  }

  get isEdge(): boolean {
    return this.attributes.edge === '1';
  }

  /** Its place is in fractions of its parent's size, or along its edge. */
  get isRelative(): boolean {
    return this.geometry?.attributes.relative === '1';
  }

  get isHidden(): boolean {
    return this.attributes.visible === '0';
  }

  get isCollapsed(): boolean {
    return this.attributes.collapsed === '1';
  }

  /** Its size while it is not collapsed. */
  get openSize(): Size {
    return (this.isCollapsed && this.place('alternateBounds')) || this.box;
  }

  get shape(): string {
    return this.style.get('shape') ?? this.style.get('base') ?? '';
  }

  /** Of a swimlane or a table. */
  get headerSize(): number {
    return this.number('startSize') ?? HEADER[this.style.get('base') === 'swimlane' ? 'swimlane' : 'other'];
  }

  get data(): Fields | undefined {
    return this.own && restOf(this.own, 'id label placeholders');
  }

  /** Its label as the file has it. Some older shapes keep that in their style. */
  get written(): string {
    return this.own?.label ?? (this.attributes.value || this.style.get('buttonText')) ?? '';
  }

  /** Its label, if that is HTML. */
  get html(): string | undefined {
    return this.has('html') ? this.filled.replaceAll('\n', '<br>') : undefined;
  }

  get text(): string | undefined {
    const { html } = this;
    return (html === undefined ? this.filled.trim() : textOfHtml(html)) || undefined;
  }

  get stroke(): Stroke | undefined {
    return this.has('dashed') ? (strokeOf(this.style.get('dashPattern')) ?? 'dashed') : undefined;
  }

  get points(): Point[] {
    return childrenOf(this.part('points'), 'mxPoint').map(boxOf);
  }

  has(flag: string): boolean {
    return this.style.get(flag) === '1';
  }

  number(name: string): number | undefined {
    return toNumber(this.value(name));
  }

  /** What its style says, by a name such as `text` or by way of its parent too. There is nothing for draw.io's default. */
  value(name: string): string | undefined {
    let [value, above] = [this.style.get(name) ?? this.named.get(name), this.parent];
    for (let depth = 0; value === 'inherit' && depth < MAX_DEPTH; depth++, above = above?.parent)
      value = above?.style.get(name) ?? above?.named.get(name);
    return value === 'default' || value === 'inherit' ? undefined : value || undefined;
  }

  /** Of a colour for each scheme, the light one. */
  color(name: string): string | undefined {
    return this.style.get(name)?.replace(/^light-dark\((#\w+),.*/, '$1');
  }

  /** A point or a box of its geometry, such as `offset`. */
  place(name: string): Box | undefined {
    const part = this.part(name);
    return part && boxOf(part);
  }

  /** Its label, with the values of any placeholders. */
  private get filled(): string {
    const { own, written } = this;
    return own?.placeholders === '1'
      ? written.replace(/%([^%\s]+)%/g, (whole, name: string) => lookUp(own, name)?.slice(0, 1000) ?? whole)
      : written;
  }

  private addName(name: string): void {
    if (!this.style.has('base')) this.style.set('base', name);
    for (const [key, value] of Object.entries(valuesNamed(name))) this.named.set(key, value);
  }

  private part(name: string): XmlElement | undefined {
    return childrenOf(this.geometry).find(({ attributes }) => attributes.as === name);
  }
}
