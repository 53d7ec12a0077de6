import type { Box, Point } from '../../core/geometry/box.js';
import type { Budget } from '../common/budget.js';

// What the reader uses of bpmn-moddle's objects. A reference that leads nowhere is absent.

interface Expression {
  body?: string;
}

/** Anything in a process or a collaboration. Each kind has only some of these. */
export interface Element {
  $type: string;
  $parent?: Element;
  $instanceOf(type: string): boolean;
  /** The one that `trimXml` gave it. `Model.idOf` has the file's. */
  id?: string;
  name?: string;
  text?: string;
  documentation?: { text?: string }[];

  flowElements?: Element[];
  artifacts?: Element[];
  participants?: Element[];
  messageFlows?: Element[];
  conversations?: Element[];
  conversationLinks?: Element[];
  processRef?: Element;
  participantMultiplicity?: { maximum?: number };
  laneSets?: Element[];
  childLaneSet?: Element;
  lanes?: Element[];
  /** The ids of a lane's nodes. */
  member?: string[];

  eventDefinitions?: Element[];
  eventDefinitionRef?: Element[];
  parallelMultiple?: boolean;
  isInterrupting?: boolean;
  cancelActivity?: boolean;
  attachedToRef?: Element;
  timeDate?: Expression;
  timeDuration?: Expression;
  timeCycle?: Expression;
  condition?: Expression;

  loopCharacteristics?: Element;
  isSequential?: boolean;
  isForCompensation?: boolean;
  triggeredByEvent?: boolean;
  calledElement?: string;
  instantiate?: boolean;
  eventGatewayType?: string;

  ioSpecification?: Element;
  dataInputs?: Element[];
  dataOutputs?: Element[];
  dataInputAssociations?: Element[];
  dataOutputAssociations?: Element[];
  dataObjectRef?: Element;
  dataStoreRef?: Element;
  isCollection?: boolean;
  categoryValueRef?: { value?: string };

  /** A data association has a list. */
  sourceRef?: Element | Element[];
  targetRef?: Element;
  default?: Element;
  conditionExpression?: Expression;
  associationDirection?: string;
}

interface Font {
  name?: string;
  size?: number;
  isBold?: boolean;
  isItalic?: boolean;
  isUnderline?: boolean;
  isStrikeThrough?: boolean;
}

/** A shape or an edge: how one diagram draws an element. Places are in diagram coordinates. */
export interface Drawing {
  id?: string;
  bpmnElement?: Element;
  bounds?: Box;
  waypoint?: Point[];
  label?: { bounds?: Box; color?: string; labelStyle?: { font?: Font } };
  fill?: string;
  stroke?: string;
  isExpanded?: boolean;
  isHorizontal?: boolean;
  isMarkerVisible?: boolean;
  messageVisibleKind?: string;
  participantBandKind?: string;
}

export interface Definitions {
  rootElements?: Element[];
  diagrams?: { id?: string; name?: string; plane?: { bpmnElement?: Element; planeElement?: Drawing[] } }[];
}

export interface Model {
  definitions: Definitions;
  /** Many pools, calls and diagrams may share one process, so going through it again counts too. */
  budget: Budget;
  /** The id that the file has for something. One that has none gets one that nothing else has. */
  idOf(item: { id?: string }): string;
  /** The process or the global task of a call activity, if that is in the file. */
  calledBy(activity: Element): Element | undefined;
}

/** Whether it is of one of these kinds, or of a kind that is derived from one. */
export function is(element: Element | undefined, ...kinds: string[]): boolean {
  return kinds.some((kind) => !!element?.$instanceOf(`bpmn:${kind}`));
}

/** Its name as a label. Tools leave spaces round the line breaks. */
export function labelOf(element: Element): string | undefined {
  const { name, text, categoryValueRef, dataObjectRef, dataStoreRef } = element;
  const label = [text, name, categoryValueRef?.value, dataObjectRef?.name, dataStoreRef?.name].find((it) => it?.trim());
  return label
    ?.split(/\r\n?|\n/)
    .map((line) => line.trim())
    .join('\n')
    .trim();
}
