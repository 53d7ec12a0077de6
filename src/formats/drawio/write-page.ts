import { IdMaker } from '../../core/model/ids.js';
import { isSafeLink } from '../../core/model/links.js';
import { strategyName, type Diagram, type NodeRecord } from '../../core/model/records.js';
import { rowsOf } from '../../core/model/structure.js';
import type { Scene } from '../../core/scene/scene.js';
import { hexOf } from '../common/colors.js';
import { lookUp } from '../common/loose.js';
import { element } from '../common/markup.js';
import type { Notes } from '../common/notes.js';
import { outlineOf, parentsFirst, wordsOf } from '../common/outline.js';
import { boxIn } from '../common/placed.js';
import { stillScene } from '../common/still-scene.js';
import { cellOf, dashesOf, styleOf } from './write-cell.js';
import { EdgeWriter } from './write-edge.js';
import { swimlaneStyleOf } from './write-pool.js';
import { writeTable } from './write-table.js';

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

/** Writes the nodes of one page. */
class NodeWriter {
  /** The cells of the rows that have been written, by table and name. */
  readonly rowIds = new Map<string | undefined, Map<string, string>>();
  /** The collapsed nodes that have been written, and all that is in them. */
  private readonly folded = new Set<string | undefined>();

  constructor(
    private readonly scene: Scene,
    /** The same with nothing collapsed. */
    private readonly opened: Scene,
    private readonly ids: IdMaker,
    private readonly linkFor: (href: string) => string,
    private readonly notes: Notes,
  ) {}

  /** A node's parent must come before it. */
  cellsOf(node: NodeRecord, layer: string): string[] {
    const { opened, notes } = this;
    const { id, href } = node;
    const drawn = opened.nodes.get(id)!;
    const table = rowsOf(node) && writeTable(node, drawn.table, drawn.width, this.ids);
    if (table) this.rowIds.set(id, table.rowIds);
    const isGroup = !!node.group || opened.store.hasChildren(id);
    const isCollapsed = !!node.collapsed && (isGroup || !!drawn.table);
    const style = styleOf(
      table?.style ?? swimlaneStyleOf(opened, drawn) ?? this.shapeOf(node, isGroup),
      dashesOf(node),
      {
        fillColor: hexOf(node.color, 0.85),
        strokeColor: hexOf(node.color),
        fontSize: node.fontSize,
        rotation: node.rotation,
        locked: node.locked && 1,
      },
    );
    const isInside = this.folded.has(node.parent);
    if (isInside || isCollapsed) this.folded.add(id);
    const whole = boxIn(opened, id, node.parent);
    const box = isInside ? whole : boxIn(this.scene, id, node.parent);
    const alternate = isCollapsed
      ? element('mxRectangle', { ...whole, x: box.x, y: box.y, as: 'alternateBounds' })
      : '';
    if (href && !isSafeLink(href)) notes.add('Not written: a link that is not to a web page or an email address', id);
    const attributes = {
      label: wordsOf(node),
      link: isSafeLink(href) ? this.linkFor(href) : undefined,
      style,
      vertex: 1,
      parent: node.parent ?? layer,
      collapsed: isCollapsed ? 1 : undefined,
    };
    const geometry = element('mxGeometry', { ...box, as: 'geometry' }, alternate);
    return [cellOf(node, attributes, geometry, notes), ...(table?.cells ?? [])];
  }

  private shapeOf(node: NodeRecord, isGroup: boolean): string {
    const shape = lookUp(SHAPES, strategyName(node.shape) ?? 'rectangle');
    if (!shape) this.notes.add(`Not written: the shape ${strategyName(node.shape)}`, node.id);
    const place = isGroup ? 'corner' : node.labelPosition;
    return styleOf(shape ?? SHAPES.rectangle, place && LABEL_PLACES[place], {
      whiteSpace: (place ?? 'corner') === 'corner' && 'wrap',
      container: isGroup && 1,
    });
  }
}

/** All the cells of a document that has one page. `linkFor` gives draw.io's link for an `href`. */
export async function cellsOf(diagram: Diagram, linkFor: (href: string) => string, notes: Notes): Promise<string[]> {
  const scene = await stillScene(diagram);
  const placed = scene.store.snapshot();
  const opened = placed.nodes.some(({ collapsed }) => collapsed)
    ? await stillScene({ ...placed, nodes: placed.nodes.map((node) => ({ ...node, collapsed: undefined })) })
    : scene;
  const maker = IdMaker.remembering((id) => !!scene.get(id));
  // draw.io calls the root cell and the layer 0 and 1, but a node may have those ids.
  const [root, layer] = [maker.like('0'), maker.like('1')];
  const nodes = new NodeWriter(scene, opened, maker, linkFor, notes);
  const edges = new EdgeWriter(scene, maker, notes, (edge, end) =>
    nodes.rowIds.get(edge[end])?.get(edge[`${end}Port`]!),
  );
  return [
    element('mxCell', { id: root }),
    element('mxCell', { id: layer, parent: root }),
    ...parentsFirst(outlineOf(diagram)).flatMap((node) => nodes.cellsOf(node, layer)),
    ...placed.edges.flatMap((edge) => edges.cellsOf(edge, layer)),
  ];
}
