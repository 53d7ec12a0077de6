import { centerOf, type Point } from '../../geometry/box.js';
import { FlowError, quote } from '../../model/errors.js';
import { toText } from '../../model/fields.js';
import { isObject } from '../../model/json.js';
import type { SceneItem } from '../../scene/items.js';
import { edgesAt, nodeTowards, readingOrder, spotOf } from '../../scene/neighbourhood.js';
import type { View } from '../../view/view.js';
import { selectedItems } from '../selecting.js';
import type { Handle } from '../gesture.js';
import type { CursorPlace } from '../cursor.js';

const WAYS: Readonly<Record<string, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};

/** The one `step` after `current` in a ring, or with no current one, the first that way. */
function after<Each>(ring: readonly Each[], index: number, step: number): Each | undefined {
  return ring.at(index < 0 ? Math.min(step, 0) : (index + step) % ring.length);
}

/** Works out where each of the `go-to` command's arguments leads. */
export class Destinations {
  private order: { revision: number; items: SceneItem[] } | undefined;

  constructor(
    private readonly view: View,
    private readonly handlesOf: (item: SceneItem) => readonly Handle[],
  ) {}

  /** Where the keyboard starts: on the selection, or else on the first node that is in view. */
  start(): CursorPlace | undefined {
    const { scene, camera } = this.view;
    const inView = new Set<SceneItem>(scene.nodesIn(camera.visible));
    const item =
      selectedItems(this.view).find(({ hidden }) => !hidden) ??
      this.items.find((each) => inView.has(each)) ??
      nodeTowards(scene, centerOf(camera.visible), undefined) ??
      this.items[0];
    return item && { item };
  }

  from(place: CursorPlace | undefined, where: unknown): CursorPlace | undefined {
    const { scene } = this.view;
    this.view.updateScene();
    const on = (item: SceneItem | undefined): CursorPlace | undefined => (item && !item.hidden ? { item } : undefined);
    if (isObject(where)) {
      const found = on(scene.get(String(where.id)));
      if (where.port === undefined) return found;
      const port = found?.item.kind === 'node' ? scene.portOf(found.item, toText(where.port)) : undefined;
      return port && !port.isHidden ? { item: found!.item, port: port.record.name } : undefined;
    }
    if (where === 'first' || where === 'last') return on(this.items.at(where === 'first' ? 0 : -1));
    const [, turn, what = ''] =
      /^(?:(next|previous)(?:-(edge|port|handle))?|left|right|up|down)$/.exec(String(where)) ?? this.refuse(where);
    if (!place) return this.start();
    const { item, port, handle } = place;
    const step = turn === 'next' ? 1 : -1;
    const node = item.kind === 'node' ? item : (place.from ?? item.source ?? item.target);

    if (!turn) {
      const way = WAYS[where as string]!;
      if (port !== undefined || handle)
        return this.from(place, `${way.x + way.y > 0 ? 'next' : 'previous'}-${handle ? 'handle' : 'port'}`);
      return on(nodeTowards(scene, spotOf(scene, item), way, item));
    }
    if (what === 'handle') {
      const handles = this.handlesOf(item).map((each, number, all) => ({ ...each, number, count: all.length }));
      return handles.length ? { item, handle: after(handles, handle?.number ?? -1, step) } : undefined;
    }
    if (!what) return on(after(this.items, this.items.indexOf(node ?? item), step));
    if (!node) return undefined;
    if (what === 'port') {
      const names = scene.portsOf(node).flatMap(({ record, isHidden }) => (isHidden ? [] : record.name));
      return names.length ? { item: node, port: after(names, names.indexOf(port!), step) } : undefined;
    }
    // Those that leave it come first.
    const edges = edgesAt(scene, node).sort((a, b) => Number(b.source === node) - Number(a.source === node));
    const edge = after(
      edges,
      edges.findIndex((each) => each === item),
      step,
    );
    return edge && { item: edge, from: node };
  }

  private get items(): SceneItem[] {
    const { scene } = this.view;
    const { revision } = scene.store;
    if (this.order?.revision !== revision) this.order = { revision, items: readingOrder(scene) };
    return this.order.items;
  }

  private refuse(where: unknown): never {
    throw new FlowError(
      'invalid-argument',
      `go-to takes { id, port }, a direction, first, last, or next or previous with -edge, -port or -handle; not ${quote(where)}.`,
    );
  }
}
