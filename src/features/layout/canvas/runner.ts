import { layoutInputFor } from '../layout-input.js';
import { settingsFor } from '../options.js';
import { changeFor, patcherFor, type Patches } from '../patches.js';
import { run } from '../run.js';
import type { Change } from '../../../core/model/changes.js';
import { sameJson } from '../../../core/model/json.js';
import { ENDS, type Diagram, type EdgeRecord, type NodeRecord } from '../../../core/model/records.js';
import type { SceneItem, SceneNode } from '../../../core/scene/items.js';
import type { LayOutOptions } from '../../../core/view/options/layout.js';
import type { View } from '../../../core/view/view.js';
import { Glider } from '../../../core/view/glider.js';
import { measureAll } from '../../../core/view/measure-all.js';
import { ProgressNote } from './progress-note.js';

export interface Task {
  options: LayOutOptions;
  /** The document when the layout was asked for. What has been moved since is left alone. */
  asked: Diagram;
  /** Overrules the options' `keep` where it gives an answer. */
  stays?: (node: SceneNode) => boolean | undefined;
  /** Puts the outcome into effect, and gives whether that was allowed. */
  apply(outcome: Outcome): boolean | Promise<boolean>;
}

export interface Outcome {
  places: Patches['nodes'];
  changes: Change[];
}

/** How many changes are made ready in one task. */
const SLICE = 400;

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

const isSamePlace = (a: NodeRecord | undefined, b: NodeRecord | undefined): boolean =>
  a?.x === b?.x && a?.y === b?.y && a?.parent === b?.parent;
const courseOf = (record: EdgeRecord | undefined): unknown => [
  record?.waypoints,
  ...ENDS.flatMap((end) => [record?.[end.node], record?.[end.port]]),
];

/** Runs a canvas's layouts, from measuring to the animation. A later one calls off the one before. */
export class Runner {
  private readonly glider: Glider;
  private current: AbortController | undefined;

  constructor(private readonly view: View) {
    this.glider = new Glider(view);
  }

  get isBusy(): boolean {
    return !!this.current;
  }

  stop(): void {
    this.current?.abort();
    this.glider.stop();
  }

  /** Resolves to whether the layout was applied. It rejects if it fails, or the options' own signal aborts. */
  async run(task: Task): Promise<boolean> {
    const { view, glider } = this;
    const { options } = task;
    settingsFor(options, view.host.settings.direction);
    options.signal?.throwIfAborted();
    this.current?.abort();
    const own = (this.current = new AbortController());
    const note = new ProgressNote(view, () => own.abort());
    const signal = options.signal ? AbortSignal.any([own.signal, options.signal]) : own.signal;
    const onProgress = (done: number): void => {
      note.show(done);
      options.onProgress?.(done);
    };
    const nodes = options.selection ? view.selection.value.nodes : options.nodes;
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
    const gliding = glider.glide(starts, options);
    // The scene catches up in a task of its own, so that the frame has only to draw.
    setTimeout(() => view.updateScene());
    await gliding;
    await view.frames.next();
    return true;
  }

  /** Gives the function for the last step, which must be in one task with the edit: leaving out what has changed meanwhile. */
  private async work({ options, asked, stays }: Task, signal: AbortSignal): Promise<() => Outcome> {
    const { view, glider } = this;
    const { scene } = view;
    const { store } = scene;
    const nodesThen = new Map(asked.nodes.map((record) => [record.id, record]));
    const isEdited = (node: SceneNode): boolean =>
      node.removed ||
      (!!node.preview && !node.preview.isGliding) ||
      !isSamePlace(nodesThen.get(node.id), store.nodes.get(node.id));
    await measureAll(view, signal);
    await nextTask();
    signal.throwIfAborted();
    glider.stop();
    view.updateScene();
    // What has come since it was asked for, as from a file that was on its way, is laid out with the rest.
    for (const record of store.nodes) if (!nodesThen.has(record.id)) nodesThen.set(record.id, record);
    const layoutInput = layoutInputFor(scene, options, (node) => isEdited(node) || stays?.(node));
    const edgesThen = new Map(layoutInput.edges.map((edge) => [edge, store.edges.get(edge.id)]));
    const patchesFor = patcherFor(scene, layoutInput, options.routes !== false);
    const arrangement = await run(layoutInput, options);
    await nextTask();
    const patches = patchesFor(arrangement);
    // Loading it later would have the canvas work everything out a second time.
    if ([...patches.edges.values()].some((patch) => Object.values(patch).some(Boolean))) await scene.need('edges');

    const changes = new Map<SceneItem, Change | undefined>();
    for (const [item, patch] of [...patches.nodes, ...patches.edges]) {
      if (changes.size % SLICE === 0) await nextTask();
      changes.set(item, changeFor(store, item, patch));
    }
    await nextTask();
    signal.throwIfAborted();

    return () => {
      view.updateScene();
      const edited = new Set<SceneNode | undefined>(layoutInput.nodes.filter(isEdited));
      for (const node of edited) for (const list of [patches.nodes, changes]) list.delete(node!);
      for (const [edge, patch] of patches.edges) {
        const [then, now] = [edgesThen.get(edge), store.edges.get(edge.id)];
        if (edge.removed || (then !== now && !sameJson(courseOf(then), courseOf(now)))) changes.delete(edge);
        else if (edited.has(edge.source) || edited.has(edge.target))
          changes.set(edge, changeFor(store, edge, { ...patch, waypoints: undefined }));
      }
      return { places: patches.nodes, changes: [...changes.values()].filter((each) => !!each) };
    };
  }
}
