import type { Point } from '../../../core/geometry/box.js';
import type { Side } from '../../../core/geometry/sides.js';
import { toNumber, toText } from '../../../core/model/fields.js';
import { sameJson } from '../../../core/model/json.js';
import { alignLists } from '../../../core/model/list-diff.js';
import type { EdgeRecord, LabelPlace, LabelRecord } from '../../../core/model/records.js';
import { labelPoseOn } from '../../../core/scene/edges/labels.js';
import { pointOf, restOf } from '../../common/loose.js';
import { sidesOf } from '../../common/placed.js';
import { endLabelsOf } from '../../common/tables.js';
import { elementOf } from '../../common/xml-write.js';
import { CellXml, setAttribute } from '../cell-xml.js';
import { relabel, restyleText } from './patch-label.js';
import { changesBetween, styleOf, type Style } from '../style.js';
import { lookOfLabel } from './look.js';
import type { Writing } from './writing.js';

/** How the label at an end keeps clear of its node and its marker, by the side that the edge leaves on. */
const END_LABELS: Readonly<Record<Side, [style: string, offset: Point]>> = {
  left: ['align=right;verticalAlign=bottom', { x: -4, y: -4 }],
  right: ['align=left;verticalAlign=bottom', { x: 4, y: -4 }],
  top: ['align=left;verticalAlign=bottom', { x: 8, y: -2 }],
  bottom: ['align=left;verticalAlign=top', { x: 8, y: 2 }],
};
/** The way back of an edge that runs both ways has its label on the other side of the line. */
const REVERSE: LabelPlace = { offset: 16 };

/** A label's place is that of its middle, whatever it was of in the file. */
const CENTERED: Style = {
  align: 'center',
  verticalAlign: 'middle',
  ...Object.fromEntries(
    'labelPosition verticalLabelPosition spacingTop spacingRight spacingBottom spacingLeft'
      .split(' ')
      .map((key) => [key, undefined]),
  ),
};

interface Label {
  name: string;
  text: string;
  look: Style;
  place?: LabelPlace;
  /** It is at the source, or at the target. */
  end?: 0 | 1;
  /** It is a marker, which was a shape in the file. */
  isShape?: boolean;
}

const placeOf = ({ distance, offset, angle }: LabelPlace = {}): LabelPlace => restOf({ distance, offset, angle }) ?? {};

/** The four that any edge may have, with or without text, and then its further ones. */
function labelsOf(edge: EdgeRecord): [fixed: Label[], further: Label[]] {
  const [source = '', target = ''] = endLabelsOf(edge);
  const lookOf = (label?: LabelRecord): Style =>
    (restOf(lookOfLabel({ ...edge.labelDefaults, ...label })) ?? {}) as Style;
  const look = lookOf();
  const fixed: Label[] = [
    { name: 'source', text: source, look, end: 0 },
    { name: 'target', text: target, look, end: 1 },
    { name: 'label', text: edge.label ?? '', look, place: placeOf(edge.labelAt) },
    { name: 'reverse', text: (edge.bidirectional && edge.reverseLabel) || '', look, place: REVERSE },
  ];
  const further = (edge.labels ?? []).map((label) => ({
    name: 'label',
    text: toText(label.text) ?? '',
    look: lookOf(label),
    place: placeOf(label),
    isShape: !!label.marker,
  }));
  return [fixed, further];
}

const isShape = ({ read: { box, shape } }: CellXml): boolean =>
  box.width > 0 && box.height > 0 && !/^(text|edgeLabel)$/.test(shape);

/** Writes the labels of one edge. The first is its own cell's, and the others are cells on it. */
export class EdgeLabels {
  private readonly riders: Set<CellXml>;
  /** The cell that has the text of each label that was read. */
  private readonly cells = new Map<Label, CellXml>();

  constructor(
    private readonly writing: Writing,
    private readonly edge: EdgeRecord,
    private readonly own: CellXml,
    riders: readonly CellXml[],
  ) {
    this.riders = new Set(riders);
  }

  /** The cells have the labels of `before` already. Gives the cells that are then on the edge. */
  write(before: EdgeRecord): CellXml[] {
    const [[oldFixed, oldFurther], [fixed, further]] = [labelsOf(before), labelsOf(this.edge)];
    if (sameJson([oldFixed, oldFurther], [fixed, further])) return [...this.riders];
    this.findCells([...oldFixed, ...oldFurther]);
    const sources = alignLists(oldFurther, further).map((index) => oldFurther[index!]);
    const staying = new Set(sources);
    for (const old of oldFurther) if (!staying.has(old)) this.clear(old);
    fixed.forEach((label, index) => this.change(oldFixed[index], label, index === 2));
    further.forEach((label, index) => this.change(sources[index], label));
    return [...this.riders];
  }

  private findCells(labels: readonly Label[]): void {
    const byText = new Map<string | undefined, CellXml[]>();
    for (const cell of [this.own, ...this.riders]) {
      const { text } = cell.read;
      (byText.get(text) ?? byText.set(text, []).get(text)!).push(cell);
    }
    const shapes = [...this.riders].filter(isShape);
    for (const label of labels) {
      const all = label.text ? (byText.get(label.text) ?? []) : label.isShape ? shapes : [];
      // `x` runs from -1 at the source to 1 at the target.
      const towards = label.end === undefined ? 0 : label.end * 2 - 1;
      const cell = all.reduce((best, each) => ((each.box.x - best!.box.x) * towards > 0 ? each : best), all[0]);
      if (cell) this.cells.set(label, all.splice(all.indexOf(cell), 1)[0]!);
    }
  }

  private change(old: Label | undefined, label: Label, isMain = false): void {
    const { own } = this;
    if (sameJson(old, label)) return;
    if (!label.text) return old?.text ? this.clear(old) : undefined;
    const known = old && this.cells.get(old);
    const cell = known ?? (isMain && !own.read.text ? own : this.added(label));
    if (label.text !== old?.text || !known) relabel(cell, label.text);
    const look = known ? old.look : {};
    restyleText(cell, changesBetween(look, label.look), look.fontStyle);
    if (label.end === undefined && !(known && sameJson(old.place, label.place))) this.place(cell, label.place);
  }

  /** A shape on an edge is more than its text. */
  private clear(old: Label): void {
    const cell = this.cells.get(old);
    if (!cell) return;
    if (cell === this.own || (old.text && isShape(cell))) return void (cell.label = '');
    const gone = new Set([cell.id]);
    for (const rider of this.riders) {
      if (!gone.has(rider.id) && !gone.has(rider.parent)) continue;
      gone.add(rider.id);
      this.riders.delete(rider);
    }
  }

  private added({ name, end }: Label): CellXml {
    const { scene, page } = this.writing;
    const [look, offset] =
      end === undefined ? [] : END_LABELS[sidesOf(scene, this.edge.id)[end] ?? (end ? 'left' : 'right')];
    const { id: parent } = this.own;
    const id = page.ids.like(`${parent}-${name}`);
    const cell = CellXml.of(
      { id, value: '', style: styleOf('edgeLabel', look ?? CENTERED), vertex: 1, connectable: 0, parent },
      { x: end === undefined ? undefined : end * 2 - 1, relative: 1 },
      offset && [elementOf('mxPoint', { ...offset, as: 'offset' })],
    );
    this.riders.add(cell);
    return cell;
  }

  private place(cell: CellXml, place: LabelPlace = {}): void {
    const { scene, notes } = this.writing;
    const edge = scene.edges.get(this.edge.id)!;
    const line = place.distance !== undefined && !edge.hidden ? scene.routeOf(edge).path.flatten() : undefined;
    const { offset } = place;
    try {
      const x = line?.length ? (labelPoseOn(line, place).along / line.length) * 2 - 1 : undefined;
      setAttribute(cell.geometry, 'x', x);
    } catch {
      return notes.add('Not written: the place of a label, which cannot be read', edge.id);
    }
    const shift = pointOf(offset);
    const { read } = cell;
    const isCentered = Object.entries(CENTERED).every(([key, value]) => (read.value(key) ?? value) === value);
    if (!isCentered) cell.restyle(CENTERED);
    if (cell !== this.own && read.box.width)
      for (const name of ['width', 'height']) setAttribute(cell.geometry, name, undefined);
    if ((toNumber(place.angle) ?? 0) !== (read.number('rotation') ?? 0) && read.value('horizontal') !== '0')
      cell.restyle({ rotation: toNumber(place.angle) });
    setAttribute(cell.geometry, 'relative', 1);
    setAttribute(cell.geometry, 'y', typeof offset === 'number' ? -offset : undefined);
    cell.setPlace('offset', shift && elementOf('mxPoint', { ...shift }));
  }
}
