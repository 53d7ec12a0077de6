import type { DrawnItem, DrawnNode, ExtensionContext, FlowCanvas, Size } from '../../extend.js';
import { Dimmer } from './dimmer.js';
import { framingOf } from './framing.js';
import { drawnFor, scopeFor } from './scopes.js';
import type { NamedNode, Stage } from './stage.js';

/** In milliseconds. */
const MOVE = 350;
/** Around the whole diagram, in pixels. */
const PADDING = 24;

const known = new WeakMap<FlowCanvas, Spotlight>();

function holdersOf(nodes: Iterable<DrawnNode | undefined>): Set<DrawnItem> {
  const holders = new Set<DrawnItem>();
  for (const node of nodes) for (let at = node?.parent; at; at = at.parent) holders.add(at);
  return holders;
}

/** These nodes, what is in them, the edges between all those, and the groups around them. */
function litBy(nodes: readonly DrawnNode[]): (item: DrawnItem) => boolean {
  const [named, holders] = [new Set(nodes), holdersOf(nodes)];
  const isNamed = (node?: DrawnNode): boolean =>
    !!node && (named.has(node) || node.hasAncestor((each) => named.has(each)));
  return (item) =>
    item.kind === 'node' ? isNamed(item) || holders.has(item) : isNamed(item.source) && isNamed(item.target);
}

/** Frames some nodes of a canvas and dims the rest. It changes no record, and nothing is dimmed in an export or in print. */
export class Spotlight implements Stage {
  static of(canvas: FlowCanvas): Spotlight {
    return known.get(canvas) ?? known.set(canvas, new Spotlight(canvas)).get(canvas)!;
  }

  private context!: ExtensionContext;
  private ids: readonly string[] | undefined;
  private pointed: readonly string[] | undefined;
  /** The page that was on show before the first step. */
  private home: { scope: string | undefined } | undefined;
  /** The size that the view was last framed for, until a person takes it over. */
  private framedFor: Size | undefined;
  private hasFramed = false;

  private constructor(private readonly canvas: FlowCanvas) {
    let dimmer: Dimmer;
    canvas.use({
      name: 'spotlight',
      setup: (context) => (dimmer = new Dimmer((this.context = context))),
      afterDraw: () => this.draw(dimmer),
    });
    canvas.addEventListener('flow-gesture-start', () => (this.framedFor = undefined));
  }

  /** Those of all pages and subgraphs. */
  get nodes(): readonly NamedNode[] {
    const { graph, scene, view } = this.context;
    // One with no label goes by the text of its content.
    const nameOf = (node: DrawnNode | undefined): string => (node ? view.nameOf(node) : '');
    return graph.nodes.map(({ id, label }) => ({ id, label: label ?? nameOf(scene.nodes.get(id)) }));
  }

  /** Goes to these nodes, frames them and dims the rest. With none, it frames all of the page that it started on. */
  spotlight(ids: readonly string[] | undefined): void {
    const { canvas } = this;
    const { scope } = canvas;
    const isFirst = !this.hasFramed;
    if (ids) {
      this.home ??= { scope };
      canvas.scope = scopeFor(canvas.graph, ids).scope;
      this.relight(ids);
    } else this.clear();
    this.hasFramed = true;
    this.frame(isFirst || scope !== canvas.scope ? 0 : MOVE);
  }

  relight(ids: readonly string[] | undefined): void {
    this.ids = ids;
    if (!ids) this.framedFor = undefined;
    this.context.view.requestFrame();
  }

  elsewhere(ids: readonly string[]): string[] {
    return scopeFor(this.canvas.graph, ids).elsewhere;
  }

  /** Dims nothing, and goes back to the page that it started on. The view is left to the caller. */
  clear(): void {
    const { canvas, home } = this;
    this.relight(undefined);
    this.home = undefined;
    if (home) canvas.scope = canvas.graph.getNode(home.scope!)?.id;
  }

  /** Lights just these nodes and edges in place of a step's, with no move of the view. With none, the step has its light back. */
  point(ids: Iterable<string> | undefined): void {
    this.pointed = ids && [...ids];
    this.context.view.requestFrame();
  }

  private get drawn(): DrawnNode[] {
    return this.ids ? drawnFor(this.canvas.graph, this.context.scene, this.ids) : [];
  }

  private frame(duration: number): void {
    const { canvas, context, drawn } = this;
    this.framedFor = { ...context.view.size };
    const framing = drawn.length ? framingOf(context.scene, drawn, this.framedFor) : { padding: PADDING };
    void canvas.fitView({ ...framing, duration });
  }

  private draw(dimmer: Dimmer): void {
    const { context, drawn, pointed, framedFor } = this;
    dimmer.dimFarView(drawn);
    if (pointed) {
      const items = new Set(pointed.map((id) => context.scene.get(id)));
      const holders = holdersOf(pointed.map((id) => context.scene.nodes.get(id)));
      dimmer.dimElements((item) => items.has(item) || holders.has(item), !drawn.length);
    } else dimmer.dimElements(drawn.length ? litBy(drawn) : undefined);
    const { width, height } = context.view.size;
    if (!framedFor || (width === framedFor.width && height === framedFor.height)) return;
    // `fitView` draws, and so must not be called from within a drawing.
    this.framedFor = { width, height };
    queueMicrotask(() => this.framedFor && this.frame(0));
  }
}
