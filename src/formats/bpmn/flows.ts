import type { EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { isBlack, themed } from '../common/colors.js';
import type { Draft, DraftEdge } from '../common/draft.js';
import { dataOf, labelLookIn } from './look.js';
import { is, labelOf, type Drawing, type Element, type Model } from './model.js';
import type { Nodes } from './nodes.js';
import { routeOf } from './routes.js';
import { pointsIn, type View, type Views } from './views.js';

type Look = Pick<EdgeRecord, 'markerStart' | 'markerEnd' | 'stroke' | 'labels' | 'layers' | 'width'>;
type Ends = [source: Element | undefined, target: Element | undefined];

/** A marker is drawn pointing left, and so is upside down here. */
const ENVELOPE = { name: 'path', d: 'M0 0H20V14H0ZM0 14L10 6L20 14Z', fill: themed('white'), stroke: themed('gray') };

function lookOf(flow: Element, [source]: Ends, drawing: Drawing | undefined): Look {
  if (is(flow, 'SequenceFlow')) {
    // A gateway says by itself that its flows have conditions.
    const isConditional = !!flow.conditionExpression && is(source, 'Activity');
    const markerStart =
      source?.default === flow ? 'bpmn.slash' : isConditional ? { name: 'hollowDiamond', size: 16 } : undefined;
    return { markerStart, markerEnd: 'block' };
  }
  if (is(flow, 'MessageFlow'))
    return {
      stroke: 'dashed',
      markerStart: { name: 'circle', r: 3.5, hollow: true },
      markerEnd: { name: 'block', hollow: true },
      // bpmn-moddle's objects inherit a default for this, which would give every flow an envelope.
      labels:
        drawing && Object.hasOwn(drawing, 'messageVisibleKind')
          ? [{ marker: ENVELOPE, keepGradient: false }]
          : undefined,
    };
  if (is(flow, 'ConversationLink')) return { markerEnd: 'none', width: 3 };
  const direction = is(flow, 'DataAssociation') ? 'One' : flow.associationDirection;
  return {
    stroke: 'dotted',
    markerStart: direction === 'Both' ? 'arrow' : undefined,
    markerEnd: direction === 'One' || direction === 'Both' ? 'arrow' : 'none',
  };
}

function flowsIn(holder: Element): Element[] {
  const { flowElements = [], artifacts = [], messageFlows = [], conversationLinks = [] } = holder;
  const sequence = flowElements.filter((it) => is(it, 'SequenceFlow'));
  const isException = (flow: Element): boolean => is(endsOf(flow)[0], 'BoundaryEvent');
  return [
    // A layout gives the straight way to the flow that comes first.
    ...sequence.filter((it) => !isException(it)),
    ...sequence.filter(isException),
    ...messageFlows,
    ...conversationLinks,
    ...flowElements.flatMap((it) => [...(it.dataInputAssociations ?? []), ...(it.dataOutputAssociations ?? [])]),
    ...artifacts.filter((it) => is(it, 'Association')),
  ];
}

/** One end of a data association is the activity or the event that it is in. */
function endsOf(flow: Element): Ends {
  const [source] = [flow.sourceRef].flat();
  if (is(flow, 'DataInputAssociation')) return [source, flow.$parent];
  return [is(flow, 'DataOutputAssociation') ? flow.$parent : source, flow.targetRef];
}

/** Adds the edges of one page. Its nodes must still be in diagram coordinates. */
export function readFlows(model: Model, views: Views, view: View, nodes: Nodes, draft: Draft): void {
  const { byElement, holders } = nodes;
  /** What is in a collapsed subprocess has that in its place. */
  const nodeFor = (element: Element | undefined): NodeRecord | undefined => {
    if (!element || byElement.has(element)) return byElement.get(element!);
    return holders.has(element.$parent!) ? undefined : nodeFor(element.$parent);
  };
  const drawnBetween = [...view.drawings.keys()].filter((it) => is(it, 'MessageFlow', 'ConversationLink'));
  const flows = new Set([...[...holders].flatMap(flowsIn), ...(is(view.root, 'Collaboration') ? drawnBetween : [])]);
  const edges = new Map<Element | undefined, DraftEdge>();
  for (const flow of flows) {
    const [drawing, ends] = [view.drawings.get(flow), endsOf(flow)];
    if (!drawing && (views.isDrawn(flow) || (is(view.root, 'Choreography') && is(flow, 'MessageFlow')))) continue;
    const isData = is(flow, 'DataAssociation');
    const [source, target] = ends.map((end) => (isData && !drawing ? byElement.get(end!) : nodeFor(end)));
    const [from, to] = ends.map((end, index) => ([source, target][index] ?? edges.get(end))?.id);
    const points = pointsIn(drawing);
    if ((from === undefined || to === undefined) && !points) {
      if (!isData && ends.includes(undefined))
        draft.lose('a flow to or from something that the file does not have', labelOf(flow) ?? from ?? to);
      continue;
    }
    const edge: DraftEdge = {
      id: model.idOf(flow),
      source: from,
      target: to,
      label: labelOf(flow),
      ...lookOf(flow, ends, drawing),
      labelDefaults: labelOf(flow) ? labelLookIn(drawing) : undefined,
      color: isBlack(drawing?.stroke) ? undefined : themed(drawing?.stroke),
      data: dataOf(flow),
    };
    edges.set(flow, draft.edge({ ...edge, ...routeOf(edge, points, [source, target], drawing) }));
  }
}
