import type { Point } from '../../core/geometry/box.js';
import { stillScene } from '../common/still-scene.js';
import { toText } from '../../core/model/fields.js';
import { IdMaker } from '../../core/model/ids.js';
import {
  EDGE_ENDS,
  strategyArgs,
  strategyName,
  type Diagram,
  type EdgeRecord,
  type NodeRecord,
  type Strategy,
} from '../../core/model/records.js';
import { labelPoseOn } from '../../core/scene/edges/labels.js';
import type { Scene } from '../../core/scene/scene.js';
import { hexOf } from '../common/colors.js';
import { lookUp, objectOf } from '../common/loose.js';
import { element, rounded, type Attributes } from '../common/markup.js';
import type { Notes } from '../common/notes.js';
import { indented, outlineOf, parentsFirst, wordsOf } from '../common/outline.js';
import { boxIn } from '../common/placed.js';
import { MARKERS } from './names.js';

export const KEPT = {
  nodes:
    'x y width height rotation parent group label description shape color stroke fontSize labelPosition hidden locked data',
  edges:
    'source target sourcePoint targetPoint sourceAnchor targetAnchor line waypoints label labelAt labels markerStart markerEnd color width stroke animated hidden data',
};

type Style = Record<string, string | number | false | undefined>;

const SHAPES: Readonly<Record<string, string>> = {
  rectangle: 'rounded=1;absoluteArcSize=1;arcSize=16',
  pill: 'rounded=1;arcSize=50',
  ellipse: 'ellipse',
  circle: 'ellipse;aspect=fixed',
  decision: 'rhombus',
  database: 'shape=cylinder3;boundedLbl=1;size=10',
  cloud: 'ellipse;shape=cloud',
  note: 'shape=note;size=16',
  hexagon: 'shape=hexagon;perimeter=hexagonPerimeter2;fixedSize=1',
  parallelogram: 'shape=parallelogram;perimeter=parallelogramPerimeter;fixedSize=1',
  text: 'text;align=center;verticalAlign=middle',
};
const LABEL_PLACES = {
  top: 'verticalLabelPosition=top;verticalAlign=bottom',
  bottom: 'verticalLabelPosition=bottom;verticalAlign=top',
  left: 'labelPosition=left;align=right',
  right: 'labelPosition=right;align=left',
  corner: 'verticalAlign=top;align=left;spacingLeft=8',
};

/** No style says `html=1`, so draw.io shows every label as plain text. */
function styleOf(...parts: (string | Style | undefined)[]): string {
  const pairs = (style: Style): string[] =>
    Object.entries(style).flatMap(([name, value]) =>
      value === undefined || value === false ? [] : `${name}=${value}`,
    );
  return `${parts.flatMap((part) => (typeof part === 'object' ? pairs(part) : (part ?? []))).join(';')};`;
}

const dashesOf = ({ stroke }: NodeRecord | EdgeRecord): Style => ({
  dashed: stroke && 1,
  dashPattern: stroke === 'dotted' && '1 3',
});
const pointAs = ({ x, y }: Point, as?: string): string => element('mxPoint', { x, y, as });

function markerStyle(end: 'start' | 'end', marker: Strategy): Style {
  const name = Object.keys(MARKERS).find(
    (theirs) => MARKERS[theirs] === strategyName(marker)?.replace('dot', 'circle'),
  );
  return { [`${end}Arrow`]: name ?? 'classic', [`${end}Fill`]: strategyArgs(marker).hollow === true && 0 };
}

class DrawioWriter {
  private readonly ids: IdMaker;
  /** The root cell and the layer. draw.io calls them 0 and 1, but a node may have those ids. */
  private readonly root: string;
  private readonly layer: string;

  constructor(
    private readonly scene: Scene,
    private readonly notes: Notes,
  ) {
    this.ids = new IdMaker((id) => !!scene.get(id));
    [this.root, this.layer] = [this.ids.like('0'), this.ids.like('1')];
  }

  cells(diagram: Diagram): string[] {
    return [
      element('mxCell', { id: this.root }),
      element('mxCell', { id: this.layer, parent: this.root }),
      ...parentsFirst(outlineOf(diagram)).map((node) => this.vertex(node)),
      ...[...this.scene.store.edges].flatMap((edge) => this.edge(edge)),
    ];
  }

  /** What is flat in a record's `data` becomes the attributes that "Edit Data" shows. */
  private cell(
    { id, data, hidden }: NodeRecord | EdgeRecord,
    label: string,
    attributes: Attributes,
    geometry: string,
  ): string {
    const entries = Object.entries(objectOf(data));
    const flat = entries.filter(
      ([name, value]) => /^(?!(id|label|placeholders)$|xml)[a-z_][\w-]*$/i.test(name) && toText(value) !== undefined,
    );
    if (data !== undefined && (flat.length < entries.length || !entries.length))
      this.notes.add('Not written: data other than named text and numbers', id);
    const own = { ...attributes, visible: hidden ? 0 : undefined };
    if (!flat.length) return element('mxCell', { id, value: label, ...own }, geometry);
    return element(
      'object',
      { id, label, ...Object.fromEntries(flat.map(([name, value]) => [name, toText(value)])) },
      element('mxCell', own, geometry),
    );
  }

  private vertex(node: NodeRecord): string {
    const isGroup = !!node.group || this.scene.store.hasChildren(node.id);
    const shape = lookUp(SHAPES, strategyName(node.shape) ?? 'rectangle');
    if (!shape) this.notes.add(`Not written: the shape ${strategyName(node.shape)}`, node.id);
    const place = isGroup ? 'corner' : node.labelPosition;
    const style = styleOf(shape ?? SHAPES.rectangle, place && LABEL_PLACES[place], dashesOf(node), {
      whiteSpace: (place ?? 'corner') === 'corner' && 'wrap',
      container: isGroup && 1,
      fillColor: hexOf(node.color, 0.85),
      strokeColor: hexOf(node.color),
      fontSize: node.fontSize,
      rotation: node.rotation,
      locked: node.locked && 1,
    });
    const geometry = element('mxGeometry', { ...boxIn(this.scene, node.id, node.parent), as: 'geometry' });
    return this.cell(node, wordsOf(node), { style, vertex: 1, parent: node.parent ?? this.layer }, geometry);
  }

  /** Where on its nodes an edge ends, if a port or an anchor has fixed that. */
  private endsOf(record: EdgeRecord): Style {
    const edge = this.scene.edges.get(record.id)!;
    const style: Style = {};
    for (const end of edge.hidden ? [] : EDGE_ENDS) {
      const [node, word] = [edge[end.node], end.node === 'source' ? 'exit' : 'entry'];
      if (!node?.width || !node.height || !(record[end.port] ?? record[`${end.node}Anchor`])) continue;
      const { x, y } = node.toLocal(this.scene.routeOf(edge)[end.node]);
      Object.assign(style, { [`${word}X`]: rounded(x / node.width), [`${word}Y`]: rounded(y / node.height) });
    }
    return style;
  }

  private edge(record: EdgeRecord): string[] {
    const { line = 'bezier', waypoints, labels = [] } = record;
    const isSquare = line !== 'straight' && (line !== 'bezier' || !waypoints);
    const style = styleOf(
      markerStyle('start', record.markerStart ?? 'none'),
      markerStyle('end', record.markerEnd ?? 'classic'),
      dashesOf(record),
      this.endsOf(record),
      {
        edgeStyle: isSquare ? 'orthogonalEdgeStyle' : 'none',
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
    const attributes = { style, edge: 1, parent: this.layer, source: record.source, target: record.target };
    const riders = labels
      .filter(({ text }) => toText(text))
      .map((label, index) =>
        element(
          'mxCell',
          {
            id: this.ids.like(`${record.id}-label-${index + 1}`),
            value: toText(label.text),
            style: 'edgeLabel;',
            vertex: 1,
            connectable: 0,
            parent: record.id,
          },
          this.along(record, label),
        ),
      );
    return [
      this.cell(record, record.label ?? '', attributes, this.along(record, record.labelAt, points.join(''))),
      ...riders,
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

export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  const cells = new DrawioWriter(await stillScene(diagram), notes).cells(diagram);
  const within = (tag: string, attributes: string, lines: string[]): string[] => [
    `<${tag}${attributes}>`,
    ...indented(lines),
    `</${tag}>`,
  ];
  const page = within('diagram', ' id="page-1" name="Page-1"', within('mxGraphModel', '', within('root', '', cells)));
  return `${within('mxfile', ' host="flow-elements"', page).join('\n')}\n`;
}
