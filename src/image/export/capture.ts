import { union, unionOf } from '../../core/geometry/box.js';
import { FlowError } from '../../core/model/errors.js';
import type { SceneItem } from '../../core/scene/items.js';
import { windowOf } from '../../core/view/host.js';
import { reachOf } from '../../core/view/reach.js';
import type { View } from '../../core/view/view.js';
import { itemsIn, NO_EXTENT } from '../draw.js';
import { Exposure } from './exposure.js';
import { Pace } from './pace.js';
import { pagePaints, type PagePaints } from '../page-paints.js';
import { TOKENS } from '../paints.js';
import type { LayeredSvg, Recorded, Recorder } from './recorder.js';

/** How many items are recorded between two looks at the clock. */
const LOT = 6;
/** After so many rounds of catching up with changes, the rest is recorded in one go. */
const MOST_ROUNDS = 4;
/** How much of a picture's work is done once its elements are made, and once they are recorded. */
const PROGRESS = { exposed: 0.25, recorded: 0.7 };

/**
 * Records a canvas in slices, while people go on working in it. What they change is recorded again, and it ends only
 * when nothing is left. So the picture is of one moment, the last.
 */
export class Capture {
  private readonly recorded = new Map<SceneItem, Recorded>();
  private readonly exposure: Exposure | undefined;
  /** One is for the paints to try colours on. The other shows whether the theme has changed. */
  private readonly probes: [HTMLElement, HTMLElement];
  private current: { theme: string; recorder: Recorder } | undefined;

  constructor(
    private readonly view: View,
    private readonly ids: readonly string[] | undefined,
    private readonly pace: Pace,
    hasElements: boolean,
    private readonly recorderFor: (paints: PagePaints) => Recorder,
  ) {
    const { surface } = view.layers;
    const addProbe = (): HTMLElement => surface.appendChild(surface.ownerDocument.createElement('span'));
    this.probes = [addProbe(), addProbe()];
    this.probes[1].style.textShadow = Object.values(TOKENS)
      .map((color) => `0 0 ${color}`)
      .join();
    this.exposure = hasElements ? new Exposure(view) : undefined;
  }

  async take(): Promise<LayeredSvg> {
    const { virtualizer } = this.view;
    virtualizer.onChange = (item) => this.recorded.delete(item);
    try {
      return await this.pace.waitFor(this.recordAll());
    } finally {
      virtualizer.onChange = undefined;
      for (const probe of this.probes) probe.remove();
      // This goes on to its end also when the picture is cancelled.
      await this.exposure?.end(new Pace({}));
    }
  }

  private async recordAll(): Promise<LayeredSvg> {
    const { pace, recorded, exposure } = this;
    for (let round = 0; ; round++) {
      const recorder = this.catchUp();
      const { items, holders } = this.contents(recorder);
      const all = [...holders, ...items];
      const left = all.filter((item) => !recorded.has(item));
      if (round === MOST_ROUNDS) {
        exposure?.add(left);
        this.view.flush();
      }
      if (!left.length || round === MOST_ROUNDS) {
        const records = new Map([
          ...recorded,
          ...this.record(
            all.filter((item) => !recorded.has(item)),
            recorder,
          ),
        ]);
        const extent = unionOf(items.flatMap((item) => records.get(item)?.extent ?? [])) ?? NO_EXTENT;
        return recorder.finish(
          all.flatMap((item) => records.get(item)?.layers ?? []),
          extent,
          all,
        );
      }
      const start = exposure ? PROGRESS.exposed : 0;
      await exposure?.prepare(left, pace, (share) => share * start);
      for (let index = 0; index < left.length; index += LOT) {
        await pace.pause(start + (PROGRESS.recorded - start) * Math.min(recorded.size / all.length, 1));
        const lot = left.slice(index, index + LOT);
        for (const [item, record] of this.record(lot, this.catchUp())) recorded.set(item, record);
      }
    }
  }

  /** Draws what has changed since the last slice, and starts afresh in another theme. */
  private catchUp(): Recorder {
    const { view, probes } = this;
    if (!view.upToDate().host.element.isConnected || !view.camera.hasSize)
      throw new FlowError('not-shown', 'The canvas was hidden or taken out of the page while it was being pictured.');
    const { textShadow, font } = windowOf(probes[1]).getComputedStyle(probes[1]);
    const theme = textShadow + font;
    if (this.current?.theme !== theme) {
      this.current = { theme, recorder: this.recorderFor(pagePaints(probes[0])) };
      this.recorded.clear();
    }
    return this.current.recorder;
  }

  /** What is in the picture now, and the other nodes whose elements hold some of that. */
  private contents({ keepsNesting }: Recorder): { items: SceneItem[]; holders: SceneItem[] } {
    const { scene, bindings } = this.view;
    const items = itemsIn(
      scene,
      this.ids?.filter((id) => scene.get(String(id))),
    );
    const holders = new Set<SceneItem | undefined>();
    if (keepsNesting && this.ids) {
      for (const { id } of items)
        for (let outer = bindings.elementOf(id)?.container; outer; outer = outer.container)
          holders.add(scene.get(bindings.idOf(outer)!));
      for (const item of items) holders.delete(item);
    }
    return { items, holders: [...holders].filter((item) => item !== undefined) };
  }

  private record(lot: readonly SceneItem[], recorder: Recorder): [SceneItem, Recorded][] {
    const { view, exposure } = this;
    const items = lot.filter(({ hidden, removed }) => !hidden && !removed);
    exposure?.add(items);
    const showHighlights = exposure && view.hideHighlights(items);
    // The edge that draws a trunk for the others may not be in the picture.
    const edges = this.ids ? items.filter(({ kind }) => kind === 'edge') : [];
    const showWhole = (isOn: boolean): void =>
      edges.forEach(({ id }) => view.bindings.elementOf(id)?.setState('whole', isOn));
    showWhole(true);
    try {
      return items.map((item) => {
        const { layers, extent } = recorder.record(item);
        const element = exposure && view.bindings.elementOf(item.id);
        const reach = element && reachOf(element, view.camera);
        return [item, { layers, extent: reach ? union(extent, reach) : extent }];
      });
    } finally {
      showWhole(false);
      showHighlights?.();
    }
  }
}
