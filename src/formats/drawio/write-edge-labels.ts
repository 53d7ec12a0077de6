import type { Point } from '../../core/geometry/box.js';
import type { Side } from '../../core/geometry/sides.js';
import { toText } from '../../core/model/fields.js';
import { sameJson } from '../../core/model/json.js';
import { alignLists } from '../../core/model/list-diff.js';
import type { EdgeRecord, LabelPlace } from '../../core/model/records.js';
import { labelPoseOn } from '../../core/scene/edges/labels.js';
import { pointOf, restOf } from '../common/loose.js';
import { sidesOf } from '../common/placed.js';
import { endLabelsOf } from '../common/tables.js';
import { elementOf } from '../common/xml-write.js';
import { CellXml, setAttribute } from './cell-xml.js';
import { relabel } from './patch-label.js';
import { styleOf } from './style.js';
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

interface Label {
  name: string;
  text: string;
  place?: LabelPlace;
  /** It is at the source, or at the target. */
  end?: 0 | 1;
}

const placeOf = ({ distance, offset }: LabelPlace = {}): LabelPlace => restOf({ distance, offset }) ?? {};

/** The four that any edge may have, with or without text, and then its further ones. */
function labelsOf(edge: EdgeRecord): [fixed: Label[], further: Label[]] {
  const [source = '', target = ''] = endLabelsOf(edge);
  const fixed: Label[] = [
    { name: 'source', text: source, end: 0 },
    { name: 'target', text: target, end: 1 },
    { name: 'label', text: edge.label ?? '', place: placeOf(edge.labelAt) },
    { name: 'reverse', text: (edge.bidirectional && edge.reverseLabel) || '', place: REVERSE },
  ];
  const further = (edge.labels ?? []).map((label) => ({
    name: 'label',
    text: toText(label.text) ?? '',
    place: placeOf(label),
  }));
  return [fixed, further];
}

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
    for (const old of oldFurther) if (!sources.includes(old)) this.change(old, { ...old, text: '' });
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
    for (const label of labels) {
      const all = byText.get(label.text) ?? [];
      // `x` runs from -1 at the source to 1 at the target.
      const towards = label.end === undefined ? 0 : label.end * 2 - 1;
      const cell = all.reduce((best, each) => ((each.box.x - best!.box.x) * towards > 0 ? each : best), all[0]);
      if (cell) this.cells.set(label, all.splice(all.indexOf(cell), 1)[0]!);
    }
  }

  private change(old: Label | undefined, label: Label, isMain = false): void {
    const { own } = this;
    if (label.text === (old?.text ?? '') && sameJson(old?.place, label.place)) return;
    const known = old && this.cells.get(old);
    if (!label.text) return known && this.clear(known);
    const cell = known ?? (isMain && !own.read.text ? own : this.added(label));
    if (label.text !== old?.text || !known) relabel(cell, label.text);
    if (label.end === undefined && !(known && sameJson(old.place, label.place))) this.place(cell, label.place);
  }

  /** A shape on an edge is more than its text. */
  private clear(cell: CellXml): void {
    if (cell === this.own || cell.read.style.has('shape')) cell.label = '';
    else {
      const gone = new Set([cell.id]);
      for (const rider of this.riders)
        if (gone.has(rider.id) || gone.has(rider.parent)) {
          gone.add(rider.id);
          this.riders.delete(rider);
        }
    }
  }

  private added({ name, end }: Label): CellXml {
    const { scene, page } = this.writing;
    const [look, offset] =
      end === undefined ? [] : END_LABELS[sidesOf(scene, this.edge.id)[end] ?? (end ? 'left' : 'right')];
    const { id: parent } = this.own;
    const id = page.ids.like(`${parent}-${name}`);
    const cell = CellXml.of(
      { id, value: '', style: styleOf('edgeLabel', look), vertex: 1, connectable: 0, parent },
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
    setAttribute(cell.geometry, 'y', typeof offset === 'number' ? -offset : undefined);
    cell.setPlace('offset', shift && elementOf('mxPoint', { ...shift }));
  }
}
