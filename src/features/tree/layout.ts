import {
  EXIT_SIDE,
  flowOf,
  Forest,
  SIZE_KEY,
  OPPOSITE_SIDE,
  pointInFlow,
  tidyTree,
  type Direction,
  type DrawnNode,
  type DrawnScene,
  type EdgeRecord,
  type ExtensionContext,
  type Line,
  type NodeRecord,
  type Point,
  type Size,
} from '../../extend.js';
import { TreeQueries } from './queries.js';

export interface TreeSettings {
  direction: Direction;
  spacing: number;
  layerSpacing: number;
  line: Line;
}

const GLIDE = { duration: 240, easing: 'ease-out' } as const;
/** Between the canvas's corner and the tree's first picture. */
const MARGIN = 40;

/** Keeps a canvas's nodes in the shape of trees. Their places, and what folding hides, are only in the scene. */
export class TreeLayout {
  /** The forest as it was last worked out, unless the document has changed since. */
  cachedForest: Forest | undefined;
  private hidden = new Set<string>();
  /** What a person who may not edit has folded or unfolded. */
  private readonly localFolds = new Map<string, boolean>();
  private readonly annotations = new Set<string>();
  private readonly sizes = new WeakMap<DrawnNode, Size>();
  /** Where the first root of each page is. It stays there, whatever grows beneath it. */
  private readonly origins = new Map<string | undefined, Point>();
  /** Only for its `scope`, which is asked for while the scene reads its records and must not be brought up to date. */
  private readonly scene: Pick<DrawnScene, 'scope'>;
  private forestScope: string | undefined;
  private arrangedScope: string | undefined;
  private shown = new Set<DrawnNode>();
  private isStale = true;

  constructor(
    private readonly context: ExtensionContext,
    private readonly settingsOf: () => TreeSettings,
  ) {
    this.scene = context.scene;
    context.doc.watch(() => {
      this.cachedForest = undefined;
      this.isStale = true;
    });
    context.signal.addEventListener('abort', () => {
      for (const node of context.scene.nodes.values()) if (node.givenPlace) context.previews.place(node, undefined);
    });
    context.use({
      drawNodeAs: (node) => this.drawnNode(node),
      drawEdgeAs: (edge) => this.drawnEdge(edge),
      beforeDraw: () => {
        this.isStale ||= this.scene.scope !== this.arrangedScope;
        if (this.isStale) this.hideFolded();
        // A small diagram has all its nodes measured first. A large one must know which are in view.
        if (!context.scene.isSmall) this.arrange();
      },
      afterDraw: () => this.arrange(),
    });
  }

  get settings(): TreeSettings {
    return this.settingsOf();
  }

  /** For drawing and aiming. An edit asks `TreeQueries`, which follows its changes. */
  get forest(): Forest {
    const { context } = this;
    const { scope } = this.scene;
    if (scope !== this.forestScope) this.cachedForest = undefined;
    this.forestScope = scope;
    return (this.cachedForest ??= new Forest(new TreeQueries(context).membersOn(scope), context.graph.edges));
  }

  /** Starts afresh, after a change of the settings. */
  reset(): void {
    this.origins.clear();
    this.isStale = true;
    this.context.previews.refresh();
  }

  isFolded(id: string): boolean {
    const { input, graph } = this.context;
    return (input.isReadonly ? this.localFolds.get(id) : undefined) ?? !!graph.getNode(id)?.folded;
  }

  foldOnScreen(id: string, isFolded: boolean): void {
    this.localFolds.set(id, isFolded);
    this.isStale = true;
    this.context.view.requestFrame();
  }

  /** Lets a node glide from a position to its own, as after a drag. */
  glideFrom(node: DrawnNode, { x, y }: Point): void {
    const { previews } = this.context;
    previews.move(node, undefined);
    previews.displace(node, { x: x - node.position.x, y: y - node.position.y });
    this.isStale = true;
  }

  private drawnNode(node: NodeRecord): NodeRecord {
    this.annotations[node.annotation === true ? 'add' : 'delete'](node.id);
    if (node.parent !== this.scene.scope || node.annotation === true) return node;
    return { ...node, x: undefined, y: undefined, hidden: node.hidden ?? (this.hidden.has(node.id) || undefined) };
  }

  private drawnEdge(edge: EdgeRecord): EdgeRecord {
    if (this.annotations.has(edge.source!) || this.annotations.has(edge.target!)) return edge;
    const { direction, line } = this.settings;
    const out = EXIT_SIDE[direction];
    return {
      line,
      ...(edge.sourcePort === undefined && { sourceAnchor: out }),
      ...(edge.targetPort === undefined && { targetAnchor: OPPOSITE_SIDE[out] }),
      ...edge,
    };
  }

  private hideFolded(): void {
    const { forest, hidden: before } = this;
    const { graph, previews } = this.context;
    const hidden = (this.hidden = new Set<string>());
    for (const id of forest.below(undefined)) {
      const parent = forest.parentOf(id);
      if (parent !== undefined && (hidden.has(parent) || this.isFolded(parent) || graph.getNode(parent)!.hidden))
        hidden.add(id);
    }
    previews.refresh([...before, ...hidden].filter((id) => before.has(id) !== hidden.has(id)));
  }

  /** Only what has an element can have been measured anew. */
  private get hasResized(): boolean {
    for (const item of this.context.view.shown) {
      const was = item.kind === 'node' && this.shown.has(item) && this.sizes.get(item);
      if (was && (was.width !== item.width || was.height !== item.height)) return true;
    }
    return false;
  }

  /** A new tree starts within the canvas's margins, and if it is narrow, in the middle. */
  private originFor(places: readonly Point[], direction: Direction): Point {
    const flow = flowOf(direction);
    const inMargin = (axis: 'x' | 'y'): number => MARGIN - places.reduce((min, place) => Math.min(min, place[axis]), 0);
    const aside = Math.max(inMargin(flow.across), this.context.view.size[SIZE_KEY[flow.across]] / 2);
    return pointInFlow(flow, Math.round(inMargin(flow.along)), Math.round(aside));
  }

  /** Returns whether it has moved anything. */
  private arrange(): boolean {
    if (!this.isStale && !this.hasResized) return false;
    const { scene, view, previews } = this.context;
    const { settings, forest } = this;
    const shownUnder = (id?: string): DrawnNode[] =>
      forest.childrenOf(id).flatMap((child) => (scene.nodes.get(child)!.hidden ? [] : scene.nodes.get(child)!));
    const places = tidyTree(shownUnder(), ({ id }) => shownUnder(id), settings);
    const { scope } = scene;
    const isOtherPage = scope !== this.arrangedScope;
    const isReplaced = !isOtherPage && [...this.shown].every(({ removed }) => removed);
    const isNew = !this.origins.has(scope) || !view.isReady || isReplaced;
    if (isNew) this.origins.set(scope, this.originFor([...places.values()], settings.direction));
    const origin = this.origins.get(scope)!;
    this.arrangedScope = scope;

    const starts = new Map<DrawnNode, Point>();
    for (const [node, { x, y }] of places) {
      const place = { x: x + origin.x, y: y + origin.y };
      // A node that has just come, or come out of a fold, sets off from its parent.
      const parent = scene.nodes.get(forest.parentOf(node.id)!)!;
      const wasShown = node.givenPlace?.isArranged && this.shown.has(node);
      starts.set(node, node.preview ?? (wasShown ? node.position : (starts.get(parent) ?? place)));
      this.sizes.set(node, { width: node.width, height: node.height });
      previews.place(node, place);
    }
    for (const node of this.shown) if (!places.has(node)) previews.move(node, undefined);
    this.shown = new Set(places.keys());
    // Nodes must not glide merely because panning has brought more of them to be measured.
    if (this.isStale || previews.isGliding)
      view.wait(previews.glide(starts, isNew || isOtherPage ? { duration: 0 } : GLIDE));
    if (isNew) view.refit();
    this.isStale = false;
    return true;
  }
}
