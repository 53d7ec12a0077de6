import { clamp, pointBetween, shifted, type Point } from '../../core/geometry/box.js';
import { Polyline } from '../../core/geometry/path.js';
import { normalOf, pointAhead } from '../../core/geometry/routing/polylines.js';
import type { LabelLook, LabelPlace, LabelRecord } from '../../core/model/records.js';
import { guessWidth, NORMAL_LINE } from '../../core/scene/typeset.js';
import { isBlack, themed } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { lookUp, restOf } from '../common/loose.js';
import type { Cell } from './cell.js';
import { colorOf } from './edge-look.js';
import { fontOf } from './label.js';

/** As in `1`, `0..*` or `1..n`. */
const MULTIPLICITY = /^(\*|\d+(\.{2,3}(\d+|[*nm]))?)$/i;
const FONT_SIZE = 11;
/** Between a label that is not centred and its point, in pixels. */
const SPACING = 2;
/** Which way a label lies from its point, by the side of it that is there. */
const AWAY: Readonly<Record<string, number>> = { left: 1, top: 1, right: -1, bottom: -1 };
/** What a label must say so as not to take a field from its edge's `labelDefaults`. */
const UNSET: LabelLook = {
  fontWeight: 'normal',
  fontStyle: 'normal',
  fontFamily: '',
  textColor: '',
  fill: '',
  textAlign: 'center',
  maxWidth: 0,
};

const round = (value: number): number => Math.round(value * 10) / 10 + 0;

/** The outlines of the shapes that may ride on an edge. A marker that does not turn with its line is upside down. */
const RIDERS: readonly [RegExp, (width: number, height: number) => string][] = [
  [/^message$/, (w, h) => `M0 0H${w}V${h}H0ZM0 ${h}L${w / 2} ${h / 2}L${w} ${h}L${w / 2} ${h / 2}Z`],
  [/^ellipse$/, (w, h) => `M0 ${h / 2}a${w / 2} ${h / 2} 0 0 1 ${w} 0a${w / 2} ${h / 2} 0 0 1 ${-w} 0Z`],
  [/^rhombus$/, (w, h) => `M0 ${h / 2}L${w / 2} 0L${w} ${h / 2}L${w / 2} ${h}Z`],
  [/^(|rect(angle)?|label)$/, (w, h) => `M0 0H${w}V${h}H0Z`],
];

function lookOf(cell: Cell): LabelLook {
  const font = fontOf(cell);
  const isUsualSize = cell.isEdge && cell.number('fontSize') === undefined && !cell.html?.includes('font-size');
  const background =
    cell.style.get('labelBackgroundColor') ?? (cell.isEdge || cell.shape === 'edgeLabel' ? 'default' : 'none');
  return {
    plain: true,
    ...restOf({
      fontSize: isUsualSize ? FONT_SIZE : font.fontSize,
      fontWeight: font.isBold ? 'bold' : undefined,
      fontStyle: font.isItalic ? 'italic' : undefined,
      fontFamily: font.fontFamily,
      textColor: isBlack(font.textColor) ? undefined : themed(font.textColor),
      fill: background === 'none' ? background : themed(background),
      textAlign: font.textAlign !== 'center' && cell.text?.includes('\n') ? font.textAlign : undefined,
      maxWidth:
        cell.value('whiteSpace') === 'wrap'
          ? (cell.number('labelWidth') ?? (cell.isEdge ? 0 : cell.box.width)) || undefined
          : undefined,
    }),
  };
}

/** From the point that a cell is placed at to the middle of its text. */
function shiftOfText(cell: Cell, { fontSize = 0, fontWeight, fontFamily: family }: LabelLook): Point {
  const lines = cell.text!.split('\n');
  const text = {
    x: lines.reduce((most, line) => Math.max(most, guessWidth(line, fontSize, fontWeight ? 700 : 400, { family })), 0),
    y: lines.length * fontSize * NORMAL_LINE,
  };
  const { style } = cell;
  const on = (length: number, size: number, align = '', position = '', before: string, after: string): number => {
    const away = lookUp(AWAY, align) ?? 0;
    const [first, second] = [cell.number(`spacing${before}`) ?? 0, cell.number(`spacing${after}`) ?? 0];
    const inBox = [size - second - SPACING - length / 2, (size + first - second) / 2, first + SPACING + length / 2];
    return inBox[away + 1]! - (lookUp(AWAY, position) ?? 0) * size;
  };
  const { width, height } = cell.isEdge ? { width: 0, height: 0 } : cell.box;
  return {
    x: on(text.x, width, cell.value('align'), style.get('labelPosition'), 'Left', 'Right'),
    y: on(text.y, height, cell.value('verticalAlign'), style.get('verticalLabelPosition'), 'Top', 'Bottom'),
  };
}

/** A cell's `x` runs from -1 at the source to 1 at the target, and its `y` is pixels to the left of the line. */
function placeOf(cell: Cell, line: Polyline, further: Point): LabelPlace {
  let share = clamp((cell.box.x + 1) / 2, 0, 1);
  let [aside, shift] = [-cell.box.y, shifted(cell.place('offset') ?? { x: 0, y: 0 }, further)];
  if (!cell.isRelative && cell.geometry && cell.isEdge && line.length) {
    // It counts from half way between the two ends.
    const point = shifted(pointBetween(line.points[0]!, line.points.at(-1)!, 0.5), shift);
    const foot = line.nearest(point);
    [share, aside, shift] = [foot.distance / line.length, 0, { x: point.x - foot.x, y: point.y - foot.y }];
  }
  const { x, y } = pointAhead(shift, normalOf(line.tangentAt(share * line.length)), aside);
  return {
    distance: share === 0.5 ? undefined : Math.round(share * 1e4) / 1e4,
    offset: round(shift.x) || round(shift.y) ? { x: round(x), y: round(y) } : aside || undefined,
    angle: ((cell.number('rotation') ?? 0) % 360) - (cell.style.get('horizontal') === '0' ? 90 : 0) || undefined,
  };
}

/** The shape of a vertex on an edge, unless it is only text. */
function riderOf(cell: Cell, line: Polyline, draft: Draft): LabelRecord | undefined {
  const { width, height } = cell.box;
  if (width <= 0 || height <= 0 || /^(text|edgeLabel)$/.test(cell.shape)) return undefined;
  const outline = RIDERS.find(([names]) => names.test(cell.shape));
  if (!outline) draft.lose('a shape on an edge, which is drawn as a box', cell.attributes.parent);
  const [fill, stroke] = [
    colorOf(cell, 'fillColor') ?? themed('white'),
    colorOf(cell, 'strokeColor') ?? themed('black'),
  ];
  return {
    ...restOf({ ...placeOf(cell, line, { x: width / 2, y: height / 2 }), angle: undefined }),
    marker: { name: 'path', d: (outline ?? RIDERS.at(-1)!)[1](width, height), fill, stroke },
    keepGradient: false,
  };
}

/** The labels at the source and the target: those that are fixed there, and a table's multiplicities that are near. */
function labelsAtEnds(cell: Cell, riders: readonly Cell[], hasTable: boolean): (Cell | undefined)[] {
  return [-1, 1].map(
    (x) =>
      riders.find(({ box, text }) => box.x === x && text) ??
      [cell, ...riders].find(({ box, text = '' }) => hasTable && box.x * x > 0.5 && MULTIPLICITY.test(text)),
  );
}

/** The labels of an edge. `riders` are the vertices on it, and `points` its line. */
export function labelsOf(
  cell: Cell,
  riders: readonly Cell[],
  points: readonly Point[],
  hasTable: boolean,
  draft: Draft,
): DraftEdge {
  const line = new Polyline(points);
  const atEnds = labelsAtEnds(cell, riders, hasTable);
  const [first, ...others] = [cell, ...riders].filter((each) => each.text && !atEnds.includes(each));
  const leading = first ?? atEnds.find(Boolean);
  const defaults = leading && lookOf(leading);
  const placeOfText = (each: Cell): LabelPlace | undefined =>
    restOf({ ...placeOf(each, line, shiftOfText(each, lookOf(each))) });
  const labels = others.map((each): LabelRecord => {
    const look = Object.entries({ ...UNSET, ...lookOf(each) }).filter(
      ([name, value]) => value !== { ...UNSET, ...defaults }[name as keyof LabelLook],
    );
    return { text: each.text, ...placeOfText(each), ...Object.fromEntries(look) };
  });
  for (const shape of riders.map((each) => riderOf(each, line, draft))) if (shape) labels.push(shape);
  return {
    label: first?.text,
    sourceLabel: atEnds[0]?.text,
    targetLabel: atEnds[1]?.text,
    labelAt: first && placeOfText(first),
    labels: labels.length ? labels : undefined,
    labelDefaults: defaults && { ...defaults },
  };
}
