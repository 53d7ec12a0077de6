import type { Size } from '../../core/geometry/box.js';
import type { Fields } from '../../core/model/json.js';
import type { Strategy } from '../../core/model/records.js';
import { restOf } from '../common/loose.js';
import { is, type Drawing, type Element, type Model } from './model.js';

/** The shape that stands for an element. */
export interface Notation extends Size {
  shape: Strategy;
  /** Its name is written beside it. */
  isNamedOutside?: boolean;
}

function shapeOf(name: string, args: Fields = {}): Strategy {
  const given = restOf(args);
  return given ? { name: `bpmn.${name}`, ...given } : `bpmn.${name}`;
}

const flag = (isSet: boolean | undefined): true | undefined => isSet || undefined;

/** What is left of a kind's name, such as `user` of `bpmn:GlobalUserTask`. */
function stemOf({ $type }: Element, ending: string): string | undefined {
  const stem = $type.replace(/^bpmn:(Global)?/, '').slice(0, -ending.length);
  return stem ? stem[0]!.toLowerCase() + stem.slice(1) : undefined;
}

function triggerOf({ eventDefinitions = [], eventDefinitionRef = [], parallelMultiple }: Element): string | undefined {
  const [first, second] = [...eventDefinitions, ...eventDefinitionRef].filter((it) => is(it, 'EventDefinition'));
  if (second) return parallelMultiple ? 'parallelMultiple' : 'multiple';
  return first && stemOf(first, 'EventDefinition')?.replace('compensate', 'compensation');
}

const interruptsOf = (event: Element): false | undefined =>
  event.isInterrupting === false || event.cancelActivity === false ? false : undefined;

function eventOf(event: Element): Strategy {
  return shapeOf('event', {
    kind: is(event, 'StartEvent') ? 'start' : is(event, 'EndEvent') ? 'end' : 'intermediate',
    trigger: triggerOf(event),
    throwing: flag(is(event, 'IntermediateThrowEvent')),
    interrupting: interruptsOf(event),
  });
}

function gatewayTypeOf(gateway: Element, drawing: Drawing | undefined): string | undefined {
  if (is(gateway, 'EventBasedGateway'))
    return gateway.eventGatewayType === 'Parallel' ? 'parallelEvent' : gateway.instantiate ? 'startEvent' : 'event';
  return is(gateway, 'ExclusiveGateway') && drawing && !drawing.isMarkerVisible
    ? undefined
    : stemOf(gateway, 'Gateway');
}

function activityOf(activity: Element, isOpen: boolean, model: Model): Strategy {
  const { loopCharacteristics: loop, triggeredByEvent, flowElements = [] } = activity;
  const [isCall, called] = [is(activity, 'CallActivity', 'CallChoreography'), model.calledBy(activity)];
  const task = is(activity, 'Task') ? activity : is(called, 'GlobalTask') ? called : undefined;
  const start = triggeredByEvent && !isOpen ? flowElements.find((it) => is(it, 'StartEvent')) : undefined;
  const instances = loop?.isSequential ? 'sequential' : 'parallel';
  return shapeOf(isOpen ? 'subprocess' : 'task', {
    kind: isCall ? 'call' : is(activity, 'Transaction') ? 'transaction' : triggeredByEvent ? 'event' : undefined,
    type: task && stemOf(task, 'Task'),
    trigger: start && triggerOf(start),
    interrupting: start && interruptsOf(start),
    loop: loop && (is(loop, 'StandardLoopCharacteristics') ? 'standard' : instances),
    compensation: flag(activity.isForCompensation),
    adHoc: flag(is(activity, 'AdHocSubProcess')),
    collapsed: flag(!isOpen && !task && !is(activity, 'ChoreographyTask')),
  });
}

function dataOf(data: Element): Strategy {
  return shapeOf('data', {
    kind: is(data, 'DataInput') ? 'input' : is(data, 'DataOutput') ? 'output' : undefined,
    collection: flag((data.dataObjectRef ?? data).isCollection),
  });
}

/** The size is for a file that gives none. There is nothing for what is not drawn as a node. */
export function notationOf(
  element: Element,
  drawing: Drawing | undefined,
  isOpen: boolean,
  model: Model,
): Notation | undefined {
  const inside = (shape: Strategy, width: number, height: number): Notation => ({ shape, width, height });
  const outside: typeof inside = (...given) => ({ ...inside(...given), isNamedOutside: true });
  if (is(element, 'Event')) return outside(eventOf(element), 36, 36);
  if (is(element, 'Gateway')) return outside(shapeOf('gateway', { type: gatewayTypeOf(element, drawing) }), 50, 50);
  if (is(element, 'Activity', 'ChoreographyActivity')) return inside(activityOf(element, isOpen, model), 110, 80);
  if (is(element, 'DataObjectReference', 'DataObject', 'DataInput', 'DataOutput'))
    return outside(dataOf(element), 36, 50);
  if (is(element, 'DataStoreReference', 'DataStore')) return outside(shapeOf('store'), 50, 50);
  if (is(element, 'Message')) return outside(shapeOf('message'), 30, 20);
  if (is(element, 'TextAnnotation')) return inside(shapeOf('annotation'), 140, 40);
  if (is(element, 'Group')) return inside(shapeOf('group'), 300, 200);
  if (!is(element, 'ConversationNode')) return undefined;
  const kind = is(element, 'CallConversation') ? 'call' : undefined;
  return outside(shapeOf('conversation', { kind, collapsed: flag(is(element, 'SubConversation')) }), 46, 40);
}
