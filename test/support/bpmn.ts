// Writes small BPMN files.

const NAMESPACES = [
  'xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"',
  'xmlns:b="http://www.omg.org/spec/BPMN/20100524/DI"',
  'xmlns:dc="http://www.omg.org/spec/DD/20100524/DC"',
  'xmlns:di="http://www.omg.org/spec/DD/20100524/DI"',
  'xmlns:bioc="http://bpmn.io/schema/bpmn/biocolor/1.0"',
  'xmlns:color="http://www.omg.org/spec/BPMN/non-normative/color/1.0"',
  'xmlns:tns="urn:example"',
].join(' ');

export const model = (...parts: string[]) => `<definitions ${NAMESPACES}>\n${parts.join('\n')}\n</definitions>`;
export const processOf = (...parts: string[]) => `<process id="process">${parts.join('\n')}</process>`;
export const flow = (source: string, target: string, attributes = '', inside = '') =>
  `<sequenceFlow id="${source}-${target}" sourceRef="${source}" targetRef="${target}" ${attributes}>${inside}</sequenceFlow>`;
export const laneOf = (id: string, members = '', inside = '') =>
  `<lane id="${id}" name="${id}">${members.replace(/\S+/g, '<flowNodeRef>$&</flowNodeRef>')}${inside}</lane>`;

export const plane = (root: string, ...drawings: string[]) =>
  `<b:BPMNDiagram id="${root}-diagram"><b:BPMNPlane bpmnElement="${root}">${drawings.join('\n')}</b:BPMNPlane></b:BPMNDiagram>`;
const bounds = ([x, y, width, height]: number[]) =>
  `<dc:Bounds x="${x}" y="${y}" width="${width}" height="${height}"/>`;
export const labelAt = (...box: number[]) => `<b:BPMNLabel>${bounds(box)}</b:BPMNLabel>`;
export const shape = (id: string, box: number[], attributes = '', inside = '') =>
  `<b:BPMNShape bpmnElement="${id}" ${attributes}>${bounds(box)}${inside}</b:BPMNShape>`;
/** `points` is as in `0,0 10,0`. */
export const edge = (id: string, points: string, attributes = '', inside = '') =>
  `<b:BPMNEdge bpmnElement="${id}" ${attributes}>${points.replace(/(\S+),(\S+)/g, '<di:waypoint x="$1" y="$2"/>')}${inside}</b:BPMNEdge>`;

/** A pool of two lanes, a black box, and a task with a boundary event. */
export const BAKERY = model(
  `<collaboration id="trade">
    <participant id="bakery" name="Bakery" processRef="process"/><participant id="guest" name="Guest"/>
    <messageFlow id="order" name="Order" sourceRef="guest" targetRef="start"/>
  </collaboration>`,
  processOf(
    `<laneSet>${laneOf('Counter', 'start pack done late')}${laneOf('Oven', 'bake')}</laneSet>`,
    '<startEvent id="start" name="Ordered"><messageEventDefinition/></startEvent>',
    '<userTask id="pack" name="Pack"><documentation>In paper</documentation></userTask>',
    '<boundaryEvent id="late" name="Late" attachedToRef="pack"><timerEventDefinition/></boundaryEvent>',
    '<manualTask id="bake" name="Bake"/><endEvent id="done" name="Sold"/>',
    ...[flow('start', 'pack'), flow('pack', 'done'), flow('late', 'bake')],
  ),
  plane(
    'trade',
    shape('guest', [0, 0, 700, 60], 'isHorizontal="true"'),
    shape('bakery', [0, 100, 700, 320], 'isHorizontal="true"'),
    ...[shape('Counter', [30, 100, 670, 160]), shape('Oven', [30, 260, 670, 160])],
    ...[shape('start', [102, 152, 36, 36]), shape('pack', [200, 130, 100, 80]), shape('late', [262, 192, 36, 36])],
    ...[shape('bake', [520, 300, 100, 80]), shape('done', [402, 152, 36, 36])],
    ...[edge('start-pack', '138,170 200,170'), edge('pack-done', '300,170 402,170')],
    edge('late-bake', '280,228 280,340 520,340'),
    edge('order', '120,60 120,152', '', labelAt(130, 72, 30, 14)),
  ),
);
