import { toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import type { NodeRecord } from '../../core/model/records.js';
import { loadShapeSets } from '../../core/scene/shape-sets.js';
import { inkOf, tintOf } from './colors.js';
import type { Draft, DraftEdge } from './draft.js';
import { firstNumber, firstText, pointOf, restOf } from './loose.js';
import { placeCenters, type Center } from './network-places.js';

// Node-link JSON and plain GraphML are graphs with attributes, and have no drawing. This gives them one.

const CATEGORY_COLORS = '#3b82f6 #f59e0b #22a565 #e5484d #8b5cf6 #06b6d4 #ec4899 #a16207 #84cc16 #64748b'.split(' ');
/** With more edges than this for each node, layers are harder to read than a layout by forces. */
const MOST_EDGES_FOR_LAYERS = 2;

/** A web of nodes that are only numbers or letters is drawn with these. */
const DOT = { shape: 'circle', width: 44, height: 44, textPadding: 0, textWrap: 'none' } as const;

const fitsDot = ({ label = '', shape, width }: NodeRecord): boolean => label.length <= 3 && !shape && !width;

/** The first of these fields that has text, whatever the case of its name, and that name. */
function textIn(fields: Fields, ...wanted: string[]): [text?: string, name?: string] {
  const names = Object.keys(fields);
  for (const each of wanted) {
    const name = names.find((given) => given.toLowerCase() === each && firstText(fields[given]));
    if (name) return [firstText(fields[name]), name];
  }
  return [];
}

/** Gephi writes the three channels apart. */
function colorIn({ color, r, g, b }: Fields): [color: unknown, names: string] {
  const channels = [r, g, b].map((channel) => firstNumber(channel));
  return color === undefined && !channels.includes(undefined) ? [`rgb(${channels.join()})`, 'r g b'] : [color, 'color'];
}

/** `pos` is a list, or text such as `12,30` or `(12, 30)`. */
function centerIn(fields: Fields): [center: Center['at'] | undefined, names: string] {
  const { pos, position, fx, fy } = fields;
  const plain = pointOf(fields) ?? pointOf([fx, fy]);
  if (plain) return [plain, 'x y'];
  const given = pos ?? position;
  const numbers = typeof given === 'string' ? given.split(/[\s,!()[\]]+/, 4).filter(Boolean) : given;
  const point = pointOf(numbers);
  return [point, point ? (pos == null ? 'position' : 'pos') : ''];
}

export class Network {
  private readonly centers = new Map<NodeRecord, Center>();
  private readonly categories = new Map<string, string>();
  private undirected = 0;

  constructor(private readonly draft: Draft) {}

  /** What `fields` has beyond a name, a colour and a place goes into `data`. `own` wins over what they give. */
  node(id: string, fields: Fields, own: Partial<NodeRecord> = {}): NodeRecord {
    const [label = id, labelName = ''] = textIn(fields, 'label', 'name', 'title');
    const [color, colorNames] = colorIn(fields);
    const [at, placeNames] = centerIn(fields);
    const tint = tintOf(color);
    if (!at) this.draft.checkPosition(id, fields.x ?? undefined, fields.y ?? undefined);
    const node = this.draft.node({
      id,
      label,
      color: tint ?? this.colorOfCategory(fields.group),
      data: restOf(fields, `${own.label === undefined ? labelName : ''} ${tint ? colorNames : ''} ${placeNames}`),
      ...restOf(own),
    });
    if (at) this.centers.set(node, { node, at });
    return node;
  }

  edge(fields: Fields, isDirected: boolean, own: DraftEdge): DraftEdge {
    const [label, labelName = ''] = textIn(fields, 'label', 'edge label');
    const [given, colorNames] = colorIn(fields);
    const color = inkOf(given);
    if (!isDirected) this.undirected++;
    return this.draft.edge({
      label,
      color,
      markerEnd: isDirected ? undefined : 'none',
      data: restOf({ ...fields, [labelName]: undefined }, color ? colorNames : ''),
      ...restOf(own),
    });
  }

  /** Places the nodes, or asks for the layout that suits them. Plotting libraries count y upwards. */
  async finish(isYUp: boolean): Promise<void> {
    const { nodes, edges } = this.draft;
    const parents = new Set([...nodes.values()].map(({ parent }) => parent));
    // A group wraps its nodes, wherever the file has its middle.
    const centers = [...this.centers.values()].filter(({ node }) => !parents.has(node.id));
    await loadShapeSets(centers.map(({ node }) => node));
    const leaves = [...nodes.values()].filter(({ id }) => !parents.has(id));
    const isWeb = this.undirected > edges.length / 2 || edges.length > nodes.size * MOST_EDGES_FOR_LAYERS;
    if (isWeb && leaves.every(fitsDot)) for (const node of leaves) Object.assign(node, DOT);
    const isPlaced = placeCenters(centers, isYUp);
    for (const edge of isPlaced || isWeb ? edges : []) {
      // An edge that the file has drawn keeps its own line.
      if (edge.line) continue;
      edge.line = 'straight';
      const isPlain = edge.source !== edge.target && (edge.sourcePort ?? edge.targetPort) === undefined;
      if (isPlain) edge.sourceAnchor = edge.targetAnchor = 'center';
    }
    if (isWeb && leaves.some(({ x }) => x === undefined)) this.draft.meta.layout ??= { algorithm: 'force' };
  }

  /** D3 and vis colour nodes by their `group`. */
  private colorOfCategory(group: unknown): string | undefined {
    const { categories } = this;
    const name = toText(group);
    if (name === undefined) return undefined;
    if (!categories.has(name)) categories.set(name, CATEGORY_COLORS[categories.size % CATEGORY_COLORS.length]!);
    return categories.get(name);
  }
}
