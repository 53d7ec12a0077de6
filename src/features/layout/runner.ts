import {
  EDGE_ENDS,
  sameJson,
  type Change,
  type Diagram,
  type DrawnEdge,
  type DrawnItem,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type LayOutOptions,
  type NodeRecord,
} from '../../extend.js';
import { givenPlaces } from './given-places.js';
import { clearEdges } from './clear-edges.js';
import { besideNotes } from './beside-notes.js';
import { layoutInputFor } from './layout-input.js';
import { loadLanes } from './load-lanes.js';
import { settingsFor } from './options.js';
import { changeFor, patcherFor, type Patches } from './patches.js';
import { rememberRoutes } from './present.js';
import { run } from './run.js';
import { inSlices } from './slices.js';
import { ProgressNote } from './progress-note.js';

export interface Task {
  options: LayOutOptions;
  /** The document when the layout was asked for. What has been moved since is left alone. */
  asked: Diagram;
  /** Overrules the options' `keep` where it gives an answer. */
  stays?: (node: DrawnNode) => boolean | undefined;
  /** The nodes whose places a stable layout need not keep, besides those that have none. */
  newcomers?: ReadonlySet<string>;
  /** Puts the outcome into effect, and gives whether that was allowed. */
  apply(outcome: Outcome): boolean | Promise<boolean>;
}

export interface Outcome {
  places: Patches['nodes'];
  changes: Change[];
  /** The edges that it has given a route, or freed of one. */
  edges: DrawnEdge[];
}

/** How many changes are made ready in one task. */
const SLICE = 400;

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

const isSamePlace = (a: NodeRecord | undefined, b: NodeRecord | undefined): boolean =>
  a?.x === b?.x && a?.y === b?.y && a?.parent === b?.parent;
const endsAndWaypointsOf = (record: EdgeRecord | undefined): unknown => [
  record?.waypoints,
  ...EDGE_ENDS.flatMap((end) => [record?.[end.node], record?.[end.port]]),
];

/** Of a patch's waypoints, those that a person has set. */
const ownOf = (waypoints: EdgeRecord['waypoints']): EdgeRecord['waypoints'] =>
  waypoints?.some(({ auto }) => !auto) ? waypoints.filter(({ auto }) => !auto) : undefined;

/** Runs a canvas's layouts, from measuring to the animation. A later one calls off the one before. */
export class Runner {
  private current: AbortController | undefined;

  constructor(private readonly context: ExtensionContext) {}

  get isBusy(): boolean {
    return !!this.current;
  }

  stop(): void {
    this.current?.abort();
    this.context.previews.stopGliding();
  }

  /** Resolves to whether the layout was applied. It rejects if it fails, or the options' own signal aborts. */
  async run(task: Task): Promise<boolean> {
    const { context } = this;
    const { options } = task;
    settingsFor(options, context.canvas.direction);
    options.signal?.throwIfAborted();
    this.current?.abort();
    const own = (this.current = new AbortController());
    const note = new ProgressNote(context, () => own.abort());
    const signal = options.signal ? AbortSignal.any([own.signal, options.signal]) : own.signal;
    const onProgress = (done: number): void => {
      note.show(done);
      options.onProgress?.(done);
    };
    const nodes = options.selection ? context.canvas.selection.nodes : options.nodes;
    let conclude: () => Outcome;
    try {
      conclude = await this.work({ ...task, options: { ...options, nodes, signal, onProgress } }, signal);
    } catch (error) {
      if (own.signal.aborted && !options.signal?.aborted) return false;
      throw error;
    } finally {
      note.remove();
      if (this.current === own) this.current = undefined;
    }
    const outcome = conclude();
    const starts = new Map([...outcome.places.keys()].map((node) => [node, node.preview ?? node.position]));
    if (!(await task.apply(outcome))) return false;
    for (const [node, { x, y }] of outcome.places) givenPlaces.set(node, { x, y });
    const gliding = context.previews.glide(starts, options);
    // Reading the scene has it catch up, in a task of its own, so that the frame has only to draw.
    setTimeout(() => context.scene);
    await gliding;
    await context.view.nextFrame();
    return true;
  }

  /** Gives the function for the last step, which must be in one task with the edit: leaving out what has changed meanwhile. */
  private async work({ options, asked, stays, newcomers }: Task, signal: AbortSignal): Promise<() => Outcome> {
    const { context } = this;
    await context.view.measureAll(signal);
    await nextTask();
    const lanes = await loadLanes(context.scene);
    signal.throwIfAborted();
    context.previews.stopGliding();
    const { scene } = context;
    const { records } = scene;
    const nodesThen = new Map(asked.nodes.map((record) => [record.id, record]));
    const isEdited = (node: DrawnNode): boolean =>
      node.removed ||
      (!!node.preview && !node.preview.isGliding) ||
      !isSamePlace(nodesThen.get(node.id), records.nodes.get(node.id));
    // What has come since it was asked for, as from a file that was on its way, is laid out with the rest.
    for (const record of records.nodes) if (!nodesThen.has(record.id)) nodesThen.set(record.id, record);
    const layoutInput = layoutInputFor(scene, options, lanes, (node) => isEdited(node) || stays?.(node));
    for (const node of layoutInput.job.nodes) if (newcomers?.has(node.id)) node.isNew = true;
    const edgesThen = new Map([...scene.edges.values()].map((edge) => [edge, records.edges.get(edge.id)]));
    const patchesFor = patcherFor(scene, layoutInput, options.routes !== false);
    const arrangement = besideNotes(scene, layoutInput, await run(layoutInput, options));
    rememberRoutes(layoutInput, arrangement);
    await nextTask();
    const patches = await inSlices(patchesFor(arrangement), signal);
    if (options.routes !== false) await clearEdges(scene, layoutInput, arrangement, patches, signal);
    // Loading it later would have the canvas work everything out a second time.
    if ([...patches.edges.values()].some((patch) => Object.values(patch).some(Boolean)))
      await context.view.loadRouting();

    const changes = new Map<DrawnItem, Change | undefined>();
    for (const [item, patch] of [...patches.nodes, ...patches.edges]) {
      if (changes.size % SLICE === 0) await nextTask();
      changes.set(item, changeFor(scene, item, patch));
    }
    await nextTask();
    signal.throwIfAborted();

    return () => {
      const { scene } = context;
      const edited = new Set<DrawnNode | undefined>([...layoutInput.nodes, ...patches.nodes.keys()].filter(isEdited));
      for (const node of edited) for (const list of [patches.nodes, changes]) list.delete(node!);
      for (const [edge, patch] of patches.edges) {
        const [then, now] = [edgesThen.get(edge), records.edges.get(edge.id)];
        if (edge.removed || (then !== now && !sameJson(endsAndWaypointsOf(then), endsAndWaypointsOf(now))))
          changes.delete(edge);
        else if (edited.has(edge.source) || edited.has(edge.target))
          changes.set(edge, changeFor(scene, edge, { ...patch, waypoints: ownOf(patch.waypoints) }));
      }
      const edges = [...patches.edges.keys()];
      return { places: patches.nodes, changes: [...changes.values()].filter((each) => !!each), edges };
    };
  }
}
