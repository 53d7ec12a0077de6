// Just enough of BPMN to get a graph from it, since the kit has no reader for it.
import { DomUtils, parseDocument } from 'htmlparser2';

const localName = ({ name = '' }) => name.split(':').at(-1);
const STEP = /(task|event|gateway|subprocess|activity|transaction)$/i;
const FLOW = /^(sequence|message)Flow$/;

function lookOf(kind) {
  if (kind.endsWith('Event')) return { shape: 'ellipse', labelPosition: 'bottom' };
  return kind.endsWith('Gateway') ? { shape: 'decision', labelPosition: 'bottom' } : {};
}

/** Participants and open subprocesses become plain groups. Lanes and data are left out, and a boundary event's flows are its task's. */
export function diagramOfBpmn(xml) {
  const elements = DomUtils.findAll(() => true, parseDocument(xml, { xmlMode: true }).children);
  const named = (pattern) => elements.filter((element) => pattern.test(localName(element)));
  const labelOf = ({ attribs }) => attribs.name?.replace(/\s+/g, ' ').trim() || undefined;
  // Further planes show the insides of collapsed subprocesses.
  const shapes = named(/^BPMNPlane$/)[0]?.children.filter((child) => localName(child) === 'BPMNShape') ?? [];
  const boundsOf = new Map(
    shapes.map((shape) => [shape.attribs.bpmnElement, shape.children.find((child) => localName(child) === 'Bounds')]),
  );
  const participants = named(/^participant$/);
  const holders = new Map(participants.map(({ attribs }) => [attribs.processRef, attribs.id]));
  const hosts = new Map(named(/^boundaryEvent$/).map(({ attribs }) => [attribs.id, attribs.attachedToRef]));

  const steps = [...participants, ...named(STEP)].filter(({ attribs: { id } }) => boundsOf.has(id) && !hosts.has(id));
  const ids = new Set(steps.map(({ attribs }) => attribs.id));
  const parentOf = ({ parent: { attribs } }) => [holders.get(attribs.id), attribs.id].find((id) => ids.has(id));
  const parents = new Set(steps.map(parentOf));
  const nodes = steps.map((step) => {
    const { id } = step.attribs;
    const node = { id, parent: parentOf(step), label: labelOf(step) };
    if (parents.has(id)) return { ...node, group: true };
    if (participants.includes(step)) return node;
    const { width, height } = boundsOf.get(id).attribs;
    return { ...node, ...lookOf(localName(step)), width: Math.round(width), height: Math.round(height), fontSize: 11 };
  });
  const edges = named(FLOW).map((flow) => {
    const [source, target] = [flow.attribs.sourceRef, flow.attribs.targetRef].map((id) => hosts.get(id) ?? id);
    return { id: flow.attribs.id, source, target, label: labelOf(flow) };
  });
  return { nodes, edges: edges.filter(({ source, target }) => ids.has(source) && ids.has(target)) };
}
