import { portNamed } from '../model/ports.js';
import { EDGE_ENDS, type EdgeRecord, type EndFields, type NodeRecord } from '../model/records.js';
import { isReroute } from '../model/structure.js';
import type { SceneEdge, SceneItem, SceneNode } from './items.js';
import type { Terminal } from './routes.js';
import type { Scene } from './scene.js';
import { paletteColorOf, type TypeColors } from './type-palette.js';

/** The type of what lies ahead of a dot, where that has several. */
const MIXED = '*';

function concrete(type: string | undefined): string | undefined {
  return type && type !== '*' ? type : undefined;
}

/**
 * Gives edges and reroute dots the colour of their data type, in the record that is drawn. So every view and picture
 * shows it, and the document never has it.
 */
export class TypeTints {
  private colors: TypeColors = false;
  /** The colour in `edge-defaults`, which a type's colour goes over. */
  private usual: string | undefined;
  /** For a tinted record, the one that it was made from. */
  private readonly plain = new WeakMap<object, NodeRecord | EdgeRecord>();
  private types = new WeakMap<SceneItem, string | undefined>();
  /** For an edge at a dot: its two nodes and their ports' types. While they stay the same, as in a drag, so do the types. */
  private joints = new WeakMap<SceneEdge, readonly (string | undefined)[]>();

  constructor(private readonly scene: Scene) {}

  /** The caller has the scene read all records again. */
  configure(colors: TypeColors = false, usual?: string): void {
    this.colors = colors;
    this.usual = usual;
    this.types = new WeakMap();
    this.joints = new WeakMap();
  }

  get isOn(): boolean {
    return this.colors !== false;
  }

  /** A CSS colour. There is none for `*`, for no type, or while the option is off. */
  colorOf(type: string | undefined): string | undefined {
    const { colors } = this;
    if (!colors || !concrete(type)) return undefined;
    return colors !== true && Object.hasOwn(colors, type!) ? colors[type!] : paletteColorOf(type!);
  }

  /** The colour of a wire that is being drawn, given its source and its target. */
  colorBetween(ends: readonly Terminal[]): string | undefined {
    const types = ends.map((end) =>
      'node' in end ? (this.types.get(end.node) ?? concrete(end.port?.record.dataType)) : undefined,
    );
    return this.colorOf(types[0] ?? types[1]);
  }

  /** The scene is about to place these edges, and has placed these nodes. It may add to the edges. */
  follow(nodes: readonly SceneNode[], edges: readonly SceneEdge[]): void {
    if (!this.isOn) return;
    const changedDots = new Set<string | undefined>();
    for (const node of nodes) {
      if (!isReroute(node.record)) this.types.delete(node);
      else if (this.types.has(node)) this.tint(node, this.types.get(node));
      else changedDots.add(node.id);
    }
    for (const edge of edges) {
      const { source, target } = edge.record;
      const types = EDGE_ENDS.map((end) => this.typeAt(edge, end));
      const isAtDot = !edge.removed && !!(this.dot(source) ?? this.dot(target));
      const joints = isAtDot ? [source, target, ...types, this.dot(source)?.id, this.dot(target)?.id] : [];
      const before = this.joints.get(edge) ?? [];
      if (joints.length !== before.length || joints.some((each, index) => each !== before[index])) {
        for (const id of [source, target, before[0], before[1]]) changedDots.add(id);
        this.joints.set(edge, joints);
      }
      this.tint(edge, isAtDot ? this.types.get(edge) : (types[0] ?? types[1]));
    }
    const done = new Set<SceneNode>();
    for (const id of changedDots) {
      const dot = this.dot(id);
      if (dot && !done.has(dot)) for (const each of this.tintFrom(dot)) done.add(each);
    }
  }

  private dot(id: string | undefined): SceneNode | undefined {
    const node = this.scene.nodes.get(id!);
    return node && isReroute(node.record) ? node : undefined;
  }

  private typeAt({ record }: SceneEdge, end: EndFields): string | undefined {
    const { nodes, store } = this.scene;
    const [id, name] = [record[end.node], record[end.port]];
    if (id === undefined || name === undefined) return undefined;
    const node = nodes.get(id);
    return concrete((node ? portNamed(node.record, name) : store.portOf(store.nodes.get(id), name))?.dataType);
  }

  /** Tints a dot, the dots that are joined to it, and all their edges. Returns those dots. */
  private tintFrom(start: SceneNode): Set<SceneNode> {
    const { scene } = this;
    const dots = new Set([start]);
    const edges = new Set<SceneEdge>();
    for (const dot of dots) {
      for (const id of scene.store.edgeIdsOf(dot.id)) {
        const edge = scene.edges.get(id);
        if (edge) edges.add(edge);
        for (const end of edge ? EDGE_ENDS : []) dots.add(this.dot(edge!.record[end.node]) ?? dot);
      }
    }
    const behind = this.spread(edges, EDGE_ENDS[0], EDGE_ENDS[1]);
    const ahead = this.spread(edges, EDGE_ENDS[1], EDGE_ENDS[0]);
    for (const dot of dots)
      if (this.tint(dot, concrete(behind.get(dot.id)) ?? concrete(ahead.get(dot.id)))) scene.touch(dot);
    for (const edge of edges) {
      const { source, target } = edge.record;
      const type =
        this.typeAt(edge, EDGE_ENDS[0]) ??
        concrete(behind.get(source!)) ??
        this.typeAt(edge, EDGE_ENDS[1]) ??
        concrete(ahead.get(target!)) ??
        concrete(ahead.get(source!));
      if (this.tint(edge, type)) scene.invalidate(edge);
    }
    return dots;
  }

  /** Carries the types of the ports at one end of these edges on through the dots. Gives the type that reaches each dot. */
  private spread(edges: ReadonlySet<SceneEdge>, from: EndFields, to: EndFields): Map<string, string> {
    const { scene } = this;
    const reached = new Map<string, string>();
    const queue = [...edges];
    for (const edge of queue) {
      const type = this.typeAt(edge, from) ?? reached.get(edge.record[from.node]!);
      const dot = this.dot(edge.record[to.node]);
      const known = dot && reached.get(dot.id);
      if (!dot || !type || known === type || known === MIXED) continue;
      reached.set(dot.id, known ? MIXED : type);
      for (const id of scene.store.edgeIdsOf(dot.id)) {
        const next = scene.edges.get(id);
        if (next?.record[from.node] === dot.id) queue.push(next);
      }
    }
    return reached;
  }

  /** Returns whether its colour has changed. */
  private tint(item: SceneItem, type: string | undefined): boolean {
    this.types.set(item, type);
    const plain = this.plain.get(item.record) ?? item.record;
    const isUsual =
      item.kind === 'edge' && plain.color === this.usual && this.scene.store.edges.get(item.id)?.color === undefined;
    const color = (plain.color === undefined || isUsual ? this.colorOf(type) : undefined) ?? plain.color;
    if (color === item.record.color) return false;
    const record = color === plain.color ? plain : { ...plain, color };
    if (record !== plain) this.plain.set(record, plain);
    Object.assign(item, { record });
    return true;
  }
}
