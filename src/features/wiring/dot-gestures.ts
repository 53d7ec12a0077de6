import {
  centerOf,
  distance,
  EXIT_SIDE,
  inflate,
  isReroute,
  middleOfSide,
  type DrawnEdge,
  type DrawnItem,
  type DrawnNode,
  type Extension,
  type ExtensionContext,
  type Press,
} from '../../extend.js';
import { dotStyles, REACH } from './styles.js';

// In screen pixels.
const HANDLE_GAP = 26;
/** However small a dot is drawn, a press this near to its middle moves it. */
const LEAST_GRIP = 6;

function isDot(item: DrawnItem | undefined): item is DrawnNode {
  return item?.kind === 'node' && isReroute(item.record);
}

/** Other edges are those of flowcharts and the like, where Alt and a click only selects. */
function isWire({ record, source, target }: DrawnEdge): boolean {
  return (record.sourcePort ?? record.targetPort) !== undefined || isDot(source) || isDot(target);
}

/** A drag of a dot moves it. One from the ring around it, or from the handle of a selected dot, draws a wire. */
export function dotGestures(context: ExtensionContext): Extension {
  const { canvas, input, view, signal } = context;
  const dressed = new WeakSet<HTMLElement>();
  /** The click that asks for a dot. It selects its edge first, so the dot is added after that. */
  let asking: Press | undefined;
  canvas.addEventListener(
    'flow-click',
    ({ target }) => {
      const press = target === canvas ? asking : undefined;
      asking = undefined;
      if (press) canvas.run('add-reroute', { edge: press.edge, at: press.diagram });
    },
    { signal },
  );
  return {
    startClick(press) {
      const edge = press.event.altKey ? context.scene.edges.get(press.edge!) : undefined;
      asking = edge && isWire(edge) ? press : undefined;
      return undefined;
    },
    startDrag(press) {
      const dot = context.scene.nodes.get(press.node!);
      // A finger is too broad to tell the ring from the dot.
      if (!isDot(dot) || press.event.pointerType === 'touch' || !input.allows('connect', dot)) return undefined;
      const away = distance(centerOf(dot), press.diagram);
      const isOnRing = away > Math.max(REACH.move, LEAST_GRIP / view.viewport.zoom) && away <= REACH.wire + 1;
      return isOnRing && press.intent !== 'select' ? input.startConnect(dot, undefined, press) : undefined;
    },
    handles(dot) {
      if (!isDot(dot) || dot.preview || !input.allows('connect', dot)) return undefined;
      const around = inflate(dot.bounds, HANDLE_GAP / view.viewport.zoom);
      const spot = middleOfSide(around, EXIT_SIDE[dot.direction]);
      return [{ ...spot, kind: 'wire', start: (pointer) => input.startConnect(dot, undefined, pointer) }];
    },
    afterNode(element, node) {
      const isNow = isReroute(node.record);
      if (!isNow && !dressed.delete(element)) return;
      if (isNow) dressed.add(element);
      view.setItemStyles(element, 'reroute', isNow ? dotStyles : undefined);
      view.setItemState(element, 'reroute', isNow);
      view.setItemState(element, 'wireable', isNow && input.allows('connect', node));
    },
  };
}
