import type { Point } from '../geometry/box.js';
import { toDiagram, toScreen } from '../geometry/viewport.js';
import { edgeAt, nodeAt, portsNear } from '../scene/hit-test.js';
import type { View } from '../view/view.js';
import type { Gesture, Pointer, Press } from './gesture.js';
import { detailOf, type Target } from './targets.js';

/** How near to a port or an edge a pointer is on it, in screen pixels. */
const REACH = 8;

/** A pointer at a diagram point. What it is on is looked up only if that is asked for. */
export function pointerAt({ scene, camera }: View, diagram: Point, shiftKey = false): Pointer {
  const reach = REACH / camera.viewport.zoom;
  return {
    diagram,
    screen: toScreen(camera.viewport, diagram),
    shiftKey,
    get port() {
      return portsNear(scene, diagram, reach)[0]?.port.record.name;
    },
    get node() {
      return (portsNear(scene, diagram, reach)[0]?.node ?? nodeAt(scene, diagram))?.id;
    },
    get edge() {
      return this.node === undefined ? edgeAt(scene, diagram, reach)?.id : undefined;
    },
  };
}

export function pointerOf(view: View, event: MouseEvent): Pointer {
  const screen = view.camera.clientToScreen(event);
  return Object.assign(pointerAt(view, toDiagram(view.camera.viewport, screen), event.shiftKey), { screen });
}

export function pressOf(view: View, event: MouseEvent, target: Target, intent: Press['intent']): Press {
  const { screen, diagram, shiftKey } = pointerOf(view, event);
  const { node, port, edge } = detailOf(target, diagram);
  return { screen, diagram, shiftKey, node, port, edge, event, elements: target.inside, intent };
}

export function tellOfGesture({ host }: View, stage: 'start' | 'move' | 'end', gesture: Gesture | undefined): void {
  if (gesture)
    host.emit(`flow-gesture-${stage}`, { gesture: gesture.name ?? 'custom', ids: (gesture.ids ?? []) as string[] });
}
