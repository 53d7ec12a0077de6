import {
  encloses,
  isAnnotation,
  isNeverDrawn,
  isPlaced,
  sameJson,
  type Diagram,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type LayoutOptions,
  type NodeRecord,
  type Point,
  type Refusal,
} from '../../extend.js';
import { digestOfPlaces } from '../base/digest.js';
import { idsToKeep, sourceOf, stageSource, type MermaidSource } from '../base/mermaid-source.js';
import { arrange, hasHandwork, isAsLaidOut, layoutFor, placesFor, placesIn, type Patches } from './arrange.js';
import { looseNodes } from './loose-nodes.js';
import { NOTHING_REMOVED } from './removed.js';
import { TypedEdit, type Said, type Typing } from './typed-edit.js';

export const CAUSE = 'type';
/** What a text says of the whole document. */
const META = ['mermaid', 'layout', 'title', 'description'];
const GLIDE = { duration: 180 };
const FIT = { padding: 48, duration: 180 };

type Part = Pick<Diagram, 'nodes' | 'edges'>;

/** Makes the edit, and tells of its refusal. */
export type Submit = (edit: () => void) => Promise<Refusal | undefined>;

/** Turns what is typed for one scope into edits. It remembers what typing has removed and placed there. */
export class Typist {
  private removed = NOTHING_REMOVED;
  /** Where it has put new nodes in a picture that somebody has arranged. */
  private readonly given = new Map<string, Partial<Point>>();
  /** That picture as it was in each direction, since a direction is retyped by way of others. */
  private readonly pictures = new Map<string, Patches>();
  /** A picture that was found to be somebody's work. */
  private arrangedDigest: string | undefined;
  /** That of the last text which had any. */
  private layout: LayoutOptions | undefined;

  constructor(
    private readonly context: ExtensionContext,
    private readonly scope: string | undefined,
  ) {}

  /**
   * Works out the edit that takes the document from one text to another, and gives the function that makes it.
   * @throws {FlowError} If the layout fails.
   */
  async prepare(
    before: Said,
    typed: Diagram,
    source: MermaidSource,
    byPerson: boolean,
  ): Promise<(submit: Submit) => Promise<Refusal | undefined>> {
    const { context, scope } = this;
    const { graph, doc } = context;
    const document = doc.snapshot();
    const was = this.partIn(document);
    const oldLayout = before.diagram.meta ? layoutFor(before.diagram) : this.layout;
    const layout = typed.meta ? layoutFor(typed) : oldLayout;
    const isArranged = await this.isArranged(document, was, oldLayout);
    const typing: Typing = { scope, before, typed, removed: this.removed, isArranged, byPerson };

    let trial: { edit: TypedEdit; draft: Diagram; is: Part } | undefined;
    // The edit is only tried here, for the layout to have something to work on.
    const refusal = context.refusalOf(CAUSE, () => {
      const edit = new TypedEdit(context, typing);
      this.stageMeta(before.diagram, typed);
      const draft = doc.snapshot({ catchUp: false });
      trial = { edit, draft, is: this.partIn(draft) };
    });
    if (!trial) return () => Promise.resolve(refusal);
    const { edit, draft, is } = trial;

    const isTurned = !!oldLayout && !sameJson(oldLayout, layout);
    const earlier = isTurned && this.pictures.get(JSON.stringify(layout));
    const restored: Patches = earlier ? placesFor(is, earlier) : new Map<string, object>();
    const isWhole = isTurned ? !earlier : !isArranged && !edit.restoresPlace;
    const isChanged = isTurned || !sameJson(was, is);
    const mayMove = (node: NodeRecord): boolean => !isAnnotation({ record: node }) && !(node.locked && isPlaced(node));
    const loose = looseNodes(was, is, edit, this.given);
    const needsPlace =
      isWhole || isTurned ? (node: NodeRecord) => !restored.has(node.id) : (node: NodeRecord) => loose.has(node.id);
    const free = new Set(is.nodes.flatMap((node) => (isChanged && mayMove(node) && needsPlace(node) ? node.id : [])));
    const patched = <R extends NodeRecord | EdgeRecord>(records: R[], patches: Patches): R[] =>
      records.map((record) => (patches.has(record.id) ? { ...record, ...patches.get(record.id) } : record));
    // Bends that were drawn for one direction make no sense in another.
    if (isTurned)
      for (const { id, waypoints, locked } of is.edges)
        if (waypoints && !locked && !restored.has(id)) restored.set(id, { waypoints: undefined });
    const start = { ...draft, nodes: patched(draft.nodes, restored), edges: patched(draft.edges, restored) };
    const order = typed.nodes.flatMap(({ id }) => edit.records.get(id) ?? []);
    const placed: Patches = free.size
      ? await arrange(context, { draft: start, scope, options: layout ?? {}, free, order })
      : new Map<string, object>();

    const ids = idsToKeep(new Map([...edit.records].map(([written, record]) => [record, written])));
    const digest = isWhole ? digestOfPlaces(patched(is.nodes, placed)) : undefined;
    return async (submit) => {
      const { scene, canvas } = context;
      const starts = new Map<DrawnNode, Point>();
      for (const node of scene.nodes.values())
        if (placed.has(node.id) || restored.has(node.id)) starts.set(node, node.preview ?? node.position);
      const bounds = graph.boundsOf([...scene.nodes.keys()]);
      const wasInView = !bounds || encloses(canvas.visibleArea, bounds);
      const refused = await submit(() => {
        new TypedEdit(context, typing);
        this.stageMeta(before.diagram, typed);
        for (const [id, patch] of [...restored, ...placed]) graph.update([id], patch);
        stageSource(graph, scope, { ...source, ids, layout: digest });
      });
      if (refused) return refused;
      this.removed = edit.removed;
      this.layout = layout;
      if (isTurned && isArranged) this.pictures.set(JSON.stringify(oldLayout), placesIn(was));
      else if (isTurned) this.pictures.delete(JSON.stringify(oldLayout));
      for (const [id, from] of edit.renamed) if (this.given.has(from)) this.given.set(id, this.given.get(from)!);
      for (const id of isWhole ? [] : free) this.given.set(id, placed.get(id) ?? {});
      for (const node of starts.keys()) if (graph.getNode(node.id)?.parent !== node.record.parent) starts.delete(node);
      if (isChanged) void this.show(starts, wasInView || isTurned, [...edit.added]);
      return undefined;
    };
  }

  private partIn({ nodes, edges }: Diagram): Part {
    const isHere = ({ id }: { id: string }): boolean => this.context.graph.scopeOf(id) === this.scope;
    return { nodes: nodes.filter((node) => !isNeverDrawn(node) && isHere(node)), edges: edges.filter(isHere) };
  }

  /** A picture that is only typed is laid out afresh each time. Once somebody has had a hand in it, it stays as it is. */
  private async isArranged(document: Diagram, part: Part, layout: LayoutOptions | undefined): Promise<boolean> {
    const digest = digestOfPlaces(part.nodes);
    if (hasHandwork(part) || digest === this.arrangedDigest) return true;
    const { layout: laidOut } = sourceOf(document, this.scope) ?? {};
    if (digest === laidOut || !part.nodes.some(isPlaced)) return false;
    if (await isAsLaidOut(this.context.scene, layout ?? {})) return false;
    this.arrangedDigest = digest;
    return true;
  }

  private stageMeta({ meta: was = {} }: Diagram, { meta: is }: Diagram): void {
    if (this.scope !== undefined || !is) return;
    const names = META.filter((name) => !sameJson(was[name], is[name]));
    if (names.length) this.context.graph.updateMeta(Object.fromEntries(names.map((name) => [name, is[name]])));
  }

  /** Keeps the whole picture in view if it was, and otherwise goes to what is new. */
  private async show(starts: ReadonlyMap<DrawnNode, Point>, isWhole: boolean, added: readonly string[]): Promise<void> {
    const { canvas, previews, view } = this.context;
    await previews.glide(starts, GLIDE);
    await view.nextFrame();
    const { nodes } = this.context.scene;
    const box = canvas.graph.boundsOf([...nodes.keys()]);
    const last = added.findLast((id) => nodes.has(id));
    if (!box || encloses(canvas.visibleArea, box)) return view.refit();
    if (isWhole) await canvas.fitView({ ...FIT, maxZoom: Math.max(1, canvas.viewport.zoom) });
    else if (last !== undefined) await canvas.reveal(last, GLIDE);
  }
}
