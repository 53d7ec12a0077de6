import type { SetShape, ShapeSet } from '../shape-set.js';
import { conversation, marker, subprocess, task } from './bpmn-activities.js';
import { annotation, data, group, message, store } from './bpmn-artifacts.js';
import { event, gateway } from './bpmn-events.js';

function withText(draw: SetShape['draw'], width: number, height: number): SetShape {
  return { size: { width, height }, draw: (size, args) => ({ ...draw(size, args), symbol: true }) };
}

const overText: typeof withText = (...given) => ({ ...withText(...given), hasTextBelow: true });

export const shapes: ShapeSet = {
  event: overText(event, 36, 36),
  gateway: overText(gateway, 50, 50),
  task: withText(task, 110, 80),
  subprocess: withText(subprocess, 360, 200),
  marker: overText(marker, 16, 16),
  conversation: overText(conversation, 46, 40),
  data: overText(data, 36, 50),
  store: overText(store, 50, 50),
  message: overText(message, 30, 20),
  annotation: withText(annotation, 140, 40),
  group: withText(group, 300, 200),
};
