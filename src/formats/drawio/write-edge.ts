import type { Point } from '../../core/geometry/box.js';
import type { Side } from '../../core/geometry/sides.js';
import { toText } from '../../core/model/fields.js';
import type { IdMaker } from '../../core/model/ids.js';
import { EDGE_ENDS, strategyArgs, strategyName, type EdgeRecord, type Strategy } from '../../core/model/records.js';
import { labelPoseOn } from '../../core/scene/edges/labels.js';
import type { Scene } from '../../core/scene/scene.js';
import { hexOf } from '../common/colors.js';
import { lookUp } from '../common/loose.js';
import { element, rounded } from '../common/markup.js';
import type { Notes } from '../common/notes.js';
import { sidesOf } from '../common/placed.js';
import { endLabelsOf } from '../common/tables.js';
import { MARKERS, UML_MARKERS } from './names.js';
import { cellOf, dashesOf, styleOf, type Style } from './write-cell.js';

/** How the label at an end keeps clear of its node and its marker, by the side that the edge leaves on. */
const END_LABELS: Readonly<Record<Side, [style: string, offset: Point]>> = {
  left: ['align=right;verticalAlign=bottom', { x: -4, y: -4 }],
  right: ['align=left;verticalAlign=bottom', { x: 4, y: -4 }],
  top: ['align=left;verticalAlign=bottom', { x: 8, y: -2 }],
  bottom: ['align=left;verticalAlign=top', { x: 8, y: 2 }],
};

const pointAs = ({ x, y }: Point, as?: string): string => element('mxPoint', { x, y, as });

function markerStyle(end: 'start' | 'end', marker: Strategy): Style {
  const uml = lookUp(UML_MARKERS, strategyName(marker));
  if (uml) return { [`${end}Arrow`]: uml.arrow, [`${end}Fill`]: Number(uml.isFilled), [`${end}Size`]: 14 };
  const name = Object.keys(MARKERS).find(
    (theirs) => MARKERS[theirs] === strategyName(marker)?.replace('dot', 'circle'),
  );
  return { [`${end}Arrow`]: name ?? 'classic', [`${end}Fill`]: strategyArgs(marker).hollow === true && 0 };
}

/** Writes the edges of one page. */
export class EdgeWriter {
  constructor(
    private readonly scene: Scene,
    private readonly ids: IdMaker,
    private readonly notes: Notes,
    /** The cell of the row that an edge ends on, if it does. */
    private readonly rowIdAt: (edge: EdgeRecord, end: 'source' | 'target') => string | undefined,
  ) {}

  /** Where on its nodes an edge ends, if a port or an anchor has fixed that. */
  private endsOf(record: EdgeRecord): Style {
    const edge = this.scene.edges.get(record.id)!;
    const style: Style = {};
    for (const end of edge.hidden ? [] : EDGE_ENDS) {
      const [node, word] = [edge[end.node], end.node === 'source' ? 'exit' : 'entry'];
      if (this.rowIdAt(record, end.node)) continue;
      if (!node?.width || !node.height || !(record[end.port] ?? record[`${end.node}Anchor`])) continue;
      const { x, y } = node.toLocal(this.scene.routeOf(edge)[end.node]);
      Object.assign(style, { [`${word}X`]: rounded(x / node.width), [`${word}Y`]: rounded(y / node.height) });
    }
    return style;
  }

  cellsOf(record: EdgeRecord, layer: string): string[] {
    const { line = 'bezier', labels = [] } = record;
    // The spot where a layout has put a label is no bend.
    const bends = record.waypoints?.filter(({ auto, label }) => !auto || label === undefined);
    const waypoints = bends?.length ? bends : undefined;
    const isSquare = line !== 'straight' && (line !== 'bezier' || !waypoints);
    const [source, target] = EDGE_ENDS.map(({ node }) => this.rowIdAt(record, node));
    const square = source && target && !waypoints ? 'entityRelationEdgeStyle' : 'orthogonalEdgeStyle';
    const style = styleOf(
      markerStyle('start', record.markerStart ?? 'none'),
      markerStyle('end', record.markerEnd ?? 'classic'),
      dashesOf(record),
      this.endsOf(record),
      {
        edgeStyle: isSquare ? square : 'none',
        curved: line === 'bezier' && 1,
        rounded: Number(line === 'smoothstep' || line === 'avoid'),
        strokeColor: hexOf(record.color),
        strokeWidth: record.width,
        flowAnimation: record.animated && 1,
      },
    );
    const points = [
      ...EDGE_ENDS.map(({ node, point }) =>
        record[node] === undefined && record[point] ? pointAs(record[point], point) : '',
      ),
      waypoints ? element('Array', { as: 'points' }, waypoints.map((point) => pointAs(point)).join('')) : '',
    ];
    const attributes = {
      label: record.label ?? '',
      style,
      edge: 1,
      parent: layer,
      source: source ?? record.source,
      target: target ?? record.target,
    };
    const rider = (name: string, text: string | undefined, look: string | undefined, geometry: string): string[] => {
      const own = { value: text, style: styleOf('edgeLabel', look), vertex: 1, connectable: 0, parent: record.id };
      return text ? [element('mxCell', { id: this.ids.like(`${record.id}-${name}`), ...own }, geometry)] : [];
    };
    const atEnd = (text: string | undefined, index: number): string[] => {
      if (!text) return [];
      const [look, offset] = END_LABELS[sidesOf(this.scene, record.id)[index] ?? (index ? 'left' : 'right')];
      const geometry = element(
        'mxGeometry',
        { x: index ? 1 : -1, relative: 1, as: 'geometry' },
        pointAs(offset, 'offset'),
      );
      return rider(EDGE_ENDS[index]!.node, text, look, geometry);
    };
    return [
      cellOf(record, attributes, this.along(record, record.labelAt, points.join('')), this.notes),
      ...endLabelsOf(record).flatMap(atEnd),
      ...labels.flatMap((label, index) =>
        rider(`label-${index + 1}`, toText(label.text), undefined, this.along(record, label)),
      ),
    ];
  }

  /** The geometry that puts a label at this place on an edge. */
  private along({ id }: EdgeRecord, place: EdgeRecord['labelAt'], content = ''): string {
    const edge = this.scene.edges.get(id)!;
    const line = place && !edge.hidden ? this.scene.routeOf(edge).path.flatten() : undefined;
    const { offset } = place ?? {};
    let x: number | undefined;
    try {
      x = line?.length ? (labelPoseOn(line, place!).along / line.length) * 2 - 1 : undefined;
    } catch {
      this.notes.add('Not written: the place of a label, which cannot be read', id);
      return element('mxGeometry', { relative: 1, as: 'geometry' }, content);
    }
    const shift = offset && typeof offset === 'object' ? pointAs(offset, 'offset') : '';
    return element(
      'mxGeometry',
      { x, y: typeof offset === 'number' ? -offset : undefined, relative: 1, as: 'geometry' },
      content + shift,
    );
  }
}
