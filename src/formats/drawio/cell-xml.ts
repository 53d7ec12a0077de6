import type { Box, Point } from '../../core/geometry/box.js';
import { toNumber } from '../../core/model/fields.js';
import { getField, setField } from '../../core/model/json.js';
import { MAX_DEPTH } from '../../core/model/limits.js';
import { rounded, type Attributes } from '../common/markup.js';
import { elementOf } from '../common/xml-write.js';
import { childrenOf, type XmlElement } from '../common/xml.js';
import { Cell } from './cell.js';
import { restyled, type Style } from './style.js';

export function setAttribute({ attributes }: XmlElement, name: string, value: Attributes[string]): void {
  if (value === undefined) delete attributes[name];
  else setField(attributes, name, String(typeof value === 'number' ? rounded(value) : value));
}

const numberIn = (element: XmlElement | undefined, name: string): number => toNumber(element?.attributes[name]) ?? 0;

export function boxOf(element: XmlElement | undefined): Box {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => numberIn(element, name));
  return { x, y, width, height } as Box;
}

/** Leaves a number that is right already as the file spells it. */
export function setNumbers(element: XmlElement, numbers: Partial<Box>): void {
  for (const [name, value] of Object.entries(numbers))
    if (rounded(value) !== rounded(numberIn(element, name))) setAttribute(element, name, value);
}

/** A cell that is being written: an `<mxCell>`, or an element that wraps one. What is not changed in it stays as it is. */
export class CellXml {
  constructor(
    public element: XmlElement,
    /** Its place among the cells of its page. */
    public order = Infinity,
  ) {}

  static of(attributes: Attributes, geometry?: Attributes, places?: XmlElement[]): CellXml {
    const inner = geometry && [elementOf('mxGeometry', { ...geometry, as: 'geometry' }, places)];
    return new CellXml(elementOf('mxCell', attributes, inner));
  }

  /** As a reader sees it now. */
  get read(): Cell {
    return new Cell(this.element);
  }

  get id(): string | undefined {
    return this.element.attributes.id;
  }

  set id(id: string | undefined) {
    setAttribute(this.element, 'id', id);
    if (this.get('id') !== undefined) this.set('id', id);
  }

  get parent(): string | undefined {
    return this.get('parent');
  }

  /** It is a vertex or an edge, and so not the root or a layer. */
  get isDrawn(): boolean {
    return this.get('vertex') === '1' || this.get('edge') === '1';
  }

  get isWrapped(): boolean {
    return this.inner !== this.element;
  }

  /** Its label as the file has it. */
  get label(): string {
    return this.read.written;
  }

  set label(label: string) {
    const isInStyle = !this.isWrapped && !this.get('value') && this.read.style.has('buttonText');
    if (isInStyle) this.restyle({ buttonText: label });
    else setAttribute(this.element, this.isWrapped ? 'label' : 'value', label);
  }

  get geometry(): XmlElement {
    const { inner } = this;
    if (!childrenOf(inner, 'mxGeometry').length) inner.children.push(elementOf('mxGeometry', { as: 'geometry' }));
    return childrenOf(inner, 'mxGeometry')[0]!;
  }

  get box(): Box {
    return boxOf(childrenOf(this.inner, 'mxGeometry')[0]);
  }

  get(name: string): string | undefined {
    return getField(this.inner.attributes, name) as string | undefined;
  }

  set(name: string, value: Attributes[string]): void {
    setAttribute(this.inner, name, value);
  }

  /** Sets what "Edit Data" shows. Only a wrapper can hold that. */
  setData(name: string, value: string | undefined): void {
    if (!this.isWrapped) {
      if (value === undefined) return;
      const wrapper = elementOf('object', { id: this.id, label: this.get('value') ?? '' }, [this.element]);
      for (const moved of ['id', 'value']) this.set(moved, undefined);
      this.element = wrapper;
    }
    setAttribute(this.element, name, value);
  }

  restyle(changes: Style, names?: readonly string[]): void {
    if (names ?? Object.keys(changes).length) this.set('style', restyled(this.get('style') ?? '', changes, names));
  }

  /** A point, a box or the list of points of its geometry, such as `offset`. */
  place(name: string): XmlElement | undefined {
    return childrenOf(childrenOf(this.inner, 'mxGeometry')[0]).find(({ attributes }) => attributes.as === name);
  }

  setPlace(name: string, place: XmlElement | undefined): void {
    const old = this.place(name);
    if (place) place.attributes.as = name;
    else if (!old) return;
    const { children } = this.geometry;
    children.splice(old ? children.indexOf(old) : children.length, 1, ...(place ? [place] : []));
  }

  private get inner(): XmlElement {
    return this.element.children.find(({ name }) => name === 'mxCell') ?? this.element;
  }
}

/** The diagram point from which the geometry of what is in a cell counts. */
export function originOf(
  holder: CellXml | undefined,
  cellWith: (id: string | undefined) => CellXml | undefined,
): Point {
  const origin = { x: 0, y: 0 };
  for (let cell = holder, depth = 0; cell?.get('vertex') === '1' && depth <= MAX_DEPTH; depth++) {
    const [{ box, isRelative }, offset] = [cell.read, boxOf(cell.place('offset'))];
    cell = cellWith(cell.parent);
    origin.x += isRelative ? box.x * (cell?.read.openSize.width ?? 0) + offset.x : box.x;
    origin.y += isRelative ? box.y * (cell?.read.openSize.height ?? 0) + offset.y : box.y;
  }
  return origin;
}
