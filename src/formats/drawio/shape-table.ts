import {
  boxCorners,
  choice,
  corners,
  derived,
  drawnSides,
  ofHeight,
  ofWidth,
  pixels,
  scaled,
  shaft,
  slant,
  span,
  type Argument,
} from './shape-lengths.js';

/** One of our shapes, and one of draw.io's that looks the same. */
export interface Pairing {
  ours: string;
  /** The style that draws ours with no arguments. It starts with the name, and then has all that a name alone leaves open. */
  style: string;
  args?: Readonly<Record<string, Argument>>;
  /** Arguments of ours that always go with draw.io's shape. */
  fixed?: Readonly<Record<string, unknown>>;
  /** How far ours must be turned to lie as draw.io's does. */
  turn?: number;
  /** It is read only from a style that has this key and value. */
  when?: readonly [key: string, value: string];
  /** It is only the nearest that draw.io has, so it is not read as ours. */
  isWrittenOnly?: boolean;
}

type Rest = Omit<Pairing, 'ours' | 'style' | 'args'>;

const pair = (ours: string, style: string, args?: Pairing['args'], rest?: Rest): Pairing => ({
  ours,
  style,
  args,
  ...rest,
});
/** Further names for a shape of ours, with spaces between. */
const named = (ours: string, names: string, rest?: Rest): Pairing[] =>
  names.split(' ').map((name) => pair(ours, `shape=${name}`, undefined, rest));
const nearest = (ours: string, style: string, turn?: number): Pairing => ({ ours, style, turn, isWrittenOnly: true });

const SOFT = 'rounded=1;arcSize=8';
const SOFT_BOX = 'rounded=1;absoluteArcSize=1;arcSize=8';
const ELLIPSE = 'perimeter=ellipsePerimeter';
/** The inside has the colour of the line. */
const SOLID = 'fillColor=strokeColor';
const SHARP = { fixed: { radius: 0 } };
const [radius, boxRadius] = [{ radius: corners }, { radius: boxCorners }];
const shorter = ({ width, height }: { width: number; height: number }): number => Math.min(width, height);

const BUILT_IN: Pairing[] = [
  pair('rectangle', 'rounded=1;absoluteArcSize=1;arcSize=20', boxRadius),
  ...'rect rectangle label swimlane table tableRow transparent mxgraph.bpmn.swimlane mxgraph.basic.rect'
    .split(' ')
    .map((name) => pair('rectangle', `shape=${name};rounded=1;absoluteArcSize=1;arcSize=20`, boxRadius)),
  ...named('rectangle', 'mxgraph.flowchart.process', { fixed: { radius: 6 } }),
  nearest('pill', 'rounded=1;arcSize=50'),
  ...named('pill', 'mxgraph.flowchart.terminator mxgraph.dfd.start'),
  pair('text', 'text'),
  pair('ellipse', 'ellipse'),
  nearest('circle', 'ellipse;aspect=fixed'),
  ...named('ellipse', 'mxgraph.flowchart.start_1 mxgraph.flowchart.start_2 mxgraph.flowchart.on-page_reference'),
  pair('decision', 'rhombus;rounded=1;arcSize=16', radius),
  ...named('decision', 'mxgraph.flowchart.decision', SHARP),
  pair('database', 'shape=cylinder3;boundedLbl=1;size=10', { size: pixels('size', 15) }),
  pair('database', 'shape=cylinder2;size=10', { size: pixels('size', 15) }),
  pair('database', 'shape=cylinder', { size: derived(({ height }) => Math.min(30, Math.round(height * 0.15))) }),
  ...named('database', 'mxgraph.flowchart.database'),
  pair('cloud', 'ellipse;shape=cloud'),
  pair('note', 'shape=note;size=16', { size: pixels('size', 30) }),
  pair('note', 'shape=note2;size=16', { size: pixels('size', 30) }),
  pair('hexagon', 'shape=hexagon;perimeter=hexagonPerimeter2;fixedSize=1;size=20;rounded=1;arcSize=12', {
    size: slant(0.25),
    ...radius,
  }),
  pair('hexagon', 'shape=mxgraph.flowchart.preparation', { size: derived(({ width }) => width / 4) }),
  pair(
    'parallelogram',
    'shape=parallelogram;perimeter=parallelogramPerimeter;fixedSize=1;size=20;rounded=1;arcSize=12',
    { size: slant(0.2), ...radius },
  ),
  ...named('parallelogram', 'mxgraph.flowchart.data'),
];

const GENERAL: Pairing[] = [
  pair('general.triangle', `triangle;${SOFT}`, radius, { turn: 90 }),
  ...named('general.triangle', 'mxgraph.flowchart.extract_or_measurement mxgraph.basic.acute_triangle', SHARP),
  ...named('general.triangle', 'mxgraph.flowchart.merge_or_storage', { ...SHARP, turn: 180 }),
  ...named('general.rightTriangle', 'mxgraph.basic.orthogonal_triangle'),
  pair('general.trapezoid', `shape=trapezoid;perimeter=trapezoidPerimeter;fixedSize=1;size=20;${SOFT}`, {
    size: slant(0.2),
    ...radius,
  }),
  pair('general.doubleEllipse', 'ellipse;shape=doubleEllipse;margin=4', { size: pixels('margin', 4) }),
  nearest('general.doubleCircle', 'ellipse;shape=doubleEllipse;aspect=fixed'),
  pair('general.doubleRectangle', `shape=ext;double=1;${SOFT_BOX}`, boxRadius, { when: ['double', '1'] }),
  pair('rectangle', 'shape=ext;rounded=1;absoluteArcSize=1;arcSize=20', boxRadius),
  pair('general.cube', 'shape=cube;boundedLbl=1;size=12', { size: pixels('size', 20) }, { turn: 270 }),
  ...named('general.isometricCube', 'isoCube2 isoCube'),
  ...named('decision', 'isoRectangle', SHARP),
  pair('general.step', `shape=step;perimeter=stepPerimeter;fixedSize=1;size=20;${SOFT}`, {
    size: slant(0.2),
    ...radius,
  }),
  pair(
    'general.flag',
    'shape=mxgraph.infographic.ribbonSimple;notch1=20;notch2=0',
    { size: pixels('notch1', 0) },
    { ...SHARP, when: ['notch2', '0'] },
  ),
  pair(
    'general.step',
    'shape=mxgraph.infographic.ribbonSimple',
    { size: pixels('notch2', 0), notch: pixels('notch1', 0) },
    SHARP,
  ),
  nearest('general.house', 'shape=offPageConnector;size=0.32', 180),
  pair('general.octagon', 'shape=mxgraph.basic.octagon2;dx=10', { size: pixels('dx', 0.5, 2) }),
  ...named('general.octagon', 'mxgraph.basic.octagon'),
  ...named('general.regular', 'mxgraph.basic.pentagon'),
  ...named('general.star', 'mxgraph.basic.star'),
  ...[4, 6, 8].flatMap((points) => named('general.star', `mxgraph.basic.${points}_point_star`, { fixed: { points } })),
  ...named('general.burst', 'mxgraph.basic.loud_callout'),
  ...named('general.bolt', 'mxgraph.basic.flash'),
  ...named('general.heart', 'mxgraph.basic.heart'),
  pair('general.cross', 'shape=cross;size=0.36', { size: scaled('size', 0.2, shorter) }, SHARP),
  pair(
    'general.callout',
    `shape=callout;perimeter=calloutPerimeter;size=18;position=0.22;position2=0.22;base=20;${SOFT}`,
    {
      size: pixels('size', 30),
      at: ofWidth('position', 0.5),
      tip: ofWidth('position2', 0.5),
      base: pixels('base', 20),
      ...radius,
    },
  ),
  ...named('general.person', 'actor'),
  ...named('general.personCard', 'mxgraph.c4.person2 mxgraph.c4.person'),
  nearest('general.folder', 'shape=folder;tabPosition=left;tabWidth=48;tabHeight=10'),
  ...named('general.window', 'mxgraph.c4.webBrowserContainer2 mxgraph.c4.webBrowserContainer'),
  nearest('general.envelope', 'shape=message'),
  ...named('general.plusBox', 'plus'),
  pair('general.dividedEllipse', `shape=lineEllipse;${ELLIPSE}`),
  pair(
    'general.dividedEllipse',
    `shape=lineEllipse;${ELLIPSE};line=vertical`,
    {},
    { turn: 90, when: ['line', 'vertical'] },
  ),
  ...named('general.halfEllipse', 'or'),
  pair('general.halfEllipse', 'shape=xor', { size: derived(({ width }) => width / 4) }),
  ...named('general.pinched', 'switch'),
  pair('general.corner', `shape=corner;dx=20;dy=20;${SOFT}`, {
    left: pixels('dx', 20),
    top: pixels('dy', 20),
    ...radius,
  }),
  pair('general.tee', `shape=tee;dx=20;dy=20;${SOFT}`, { stem: pixels('dx', 20), top: pixels('dy', 20), ...radius }),
  pair('general.openBox', 'shape=partialRectangle;top=0;right=0;left=0', { sides: drawnSides }),
  pair('general.rule', 'line'),
  ...named('general.rule', 'crossbar dimension', { fixed: { ends: 'bars' } }),
  pair('general.brace', 'shape=curlyBracket;rounded=1', { size: derived(({ width }) => width) }),
];

const FLOWCHART: Pairing[] = [
  pair('flowchart.document', 'shape=document;boundedLbl=1;size=0.18', { size: ofHeight('size', 0.3) }),
  pair('flowchart.document', 'shape=mxgraph.flowchart.document2', { size: ofHeight('size', 0.25) }),
  pair('flowchart.subroutine', `shape=process;fixedSize=1;size=10;${SOFT_BOX}`, {
    size: slant(0.1, 0.1),
    ...boxRadius,
  }),
  pair('flowchart.internalStorage', `shape=internalStorage;dx=12;dy=12;${SOFT_BOX}`, {
    left: pixels('dx', 20),
    top: pixels('dy', 20),
    ...boxRadius,
  }),
  nearest('flowchart.linedProcess', 'shape=internalStorage;dx=10;dy=0'),
  nearest('flowchart.dividedProcess', 'shape=internalStorage;dx=0;dy=12'),
  pair('flowchart.manualInput', `shape=manualInput;size=18;${SOFT}`, { size: pixels('size', 30), ...radius }),
  pair('flowchart.storedData', 'shape=dataStorage;fixedSize=1;size=12', { size: slant(0.1) }),
  pair('flowchart.offPage', `shape=offPageConnector;size=0.35;${SOFT}`, { size: ofHeight('size', 0.375), ...radius }),
  pair('flowchart.loopLimit', `shape=loopLimit;size=16;${SOFT}`, { size: pixels('size', 20), ...radius }),
  pair('flowchart.card', `shape=card;size=16;${SOFT}`, { size: pixels('size', 30), ...radius }),
  pair('flowchart.tape', 'shape=tape;size=0.18', { size: ofHeight('size', 0.4) }),
  nearest('flowchart.disk', 'shape=datastore'),
  pair('flowchart.or', `shape=orEllipse;${ELLIPSE}`),
  pair('flowchart.summingJunction', `shape=sumEllipse;${ELLIPSE}`),
  pair('flowchart.sequentialData', `shape=tapeData;${ELLIPSE}`),
  pair('flowchart.sort', 'shape=sortShape;perimeter=rhombusPerimeter'),
  ...named('flowchart.collate', 'collate'),
  ...named('flowchart.delay', 'delay'),
  ...named('flowchart.display', 'display'),
  // Its stencils for "or" and "summing function" have each other's marks.
  ...Object.entries({
    document: 'document',
    'multi-document': 'multiDocument',
    predefined_process: 'subroutine',
    internal_storage: 'internalStorage',
    manual_input: 'manualInput',
    manual_operation: 'manualOperation',
    delay: 'delay',
    display: 'display',
    stored_data: 'storedData',
    direct_data: 'directData',
    sequential_data: 'sequentialData',
    'off-page_reference': 'offPage',
    loop_limit: 'loopLimit',
    card: 'card',
    paper_tape: 'tape',
    collate: 'collate',
    sort: 'sort',
    summing_function: 'or',
    or: 'summingJunction',
    parallel_mode: 'parallelMode',
  }).flatMap(([theirs, ours]) => named(`flowchart.${ours}`, `mxgraph.flowchart.${theirs}`)),
  pair('flowchart.annotation', 'shape=mxgraph.flowchart.annotation_1', { size: derived(({ width }) => width) }),
  pair('flowchart.annotation', 'shape=mxgraph.flowchart.annotation_2', {
    leader: derived(({ width }) => width / 2),
    size: derived(({ width }) => width / 2),
  }),
];

const UML: Pairing[] = [
  pair('uml.start', `ellipse;shape=startState;${SOLID}`, {}, { fixed: { inset: 4 } }),
  pair('uml.end', `ellipse;shape=endState;${SOLID}`),
  nearest('uml.bar', `rounded=0;${SOLID}`),
  nearest('uml.flowEnd', `shape=sumEllipse;${ELLIPSE}`),
  ...named('uml.destroy', 'umlDestroy'),
  ...named('uml.actor', 'umlActor'),
  ...named('uml.boundary', 'umlBoundary'),
  pair('uml.control', 'ellipse;shape=umlControl'),
  pair('uml.entity', 'ellipse;shape=umlEntity'),
  ...named('uml.providedInterface', 'lollipop'),
  ...named('uml.requiredInterface', 'requiredInterface', { turn: 180 }),
  ...named('uml.requiredInterface', 'requires', { turn: 270 }),
  ...named('uml.assembly', 'providedRequiredInterface', { turn: 180 }),
  pair('uml.component', 'shape=component;jettyWidth=24;jettyHeight=11', {
    tabWidth: pixels('jettyWidth', 32),
    tabHeight: pixels('jettyHeight', 12),
  }),
  pair('uml.component', 'shape=module', { tabWidth: pixels('jettyWidth', 20), tabHeight: pixels('jettyHeight', 10) }),
  pair('uml.package', 'shape=folder;tabPosition=left;tabWidth=64;tabHeight=14;boundedLbl=1', {
    tabWidth: pixels('tabWidth', 60),
    tabHeight: pixels('tabHeight', 20),
    tabSide: choice('tabPosition', { right: 'right' }, 'right'),
    text: choice('labelInHeader', { 1: 'tab' }),
  }),
  pair('uml.frame', 'shape=umlFrame;width=120;height=26', {
    tabWidth: pixels('width', 60),
    tabHeight: pixels('height', 30),
  }),
  pair('uml.lifeline', 'shape=umlLifeline;perimeter=lifelinePerimeter;size=40', {
    size: pixels('size', 40),
    figure: choice('participant', {
      umlActor: 'actor',
      umlBoundary: 'boundary',
      umlControl: 'control',
      umlEntity: 'entity',
    }),
  }),
  nearest('uml.sendSignal', 'shape=mxgraph.infographic.ribbonSimple;notch1=0;notch2=18'),
  pair(
    'uml.submachine',
    'shape=umlState;rounded=1;absoluteArcSize=1;arcSize=10;umlStateSymbol=collapseState',
    {},
    { when: ['umlStateSymbol', 'collapseState'] },
  ),
  ...named('rectangle', 'umlState'),
];

const ER_AND_DATA_FLOW: Pairing[] = [
  pair('er.identifying', 'shape=rhombus;perimeter=rhombusPerimeter;double=1', {}, { ...SHARP, when: ['double', '1'] }),
  pair('er.associative', `shape=associativeEntity;${SOFT_BOX}`, boxRadius),
  nearest('er.weakEntity', 'shape=ext;double=1'),
  nearest('er.multivalued', 'ellipse;shape=doubleEllipse;margin=4'),
  ...named('er.weakEntity', 'mxgraph.er.entity', { ...SHARP, when: ['buttonStyle', 'dblFrame'] }),
  ...named('rectangle', 'mxgraph.er.entity', { ...SHARP, when: ['buttonStyle', 'rect'] }),
  ...named('rectangle', 'mxgraph.er.entity'),
  ...named('er.identifying', 'mxgraph.er.has', { ...SHARP, when: ['buttonStyle', 'dblFrame'] }),
  ...named('decision', 'mxgraph.er.has', SHARP),
  ...named('er.multivalued', 'mxgraph.er.attribute', { when: ['buttonStyle', 'dblFrame'] }),
  ...named('ellipse', 'mxgraph.er.attribute'),
  nearest('dataflow.openStore', 'shape=partialRectangle;right=0'),
  nearest('dataflow.process', 'shape=internalStorage;dx=0;dy=20;rounded=1'),
  ...named('dataflow.store', 'mxgraph.ios7ui.horLines'),
  ...Object.entries({
    dataStoreID: 'numberedStore',
    externalEntity: 'externalEntity',
    archive: 'archive',
    check2: 'check',
    loop: 'loop',
  }).flatMap(([theirs, ours]) => named(`dataflow.${ours}`, `mxgraph.dfd.${theirs}`)),
];

const arrow = (ours: string, style: string, args?: Pairing['args'], rest?: Rest): Pairing =>
  pair(`arrows.${ours}`, `shape=mxgraph.arrows2.${style}`, args, rest);
const notch = pixels('notch', 0);
const STRAIGHT = { head: pixels('dx', 40), shaft: shaft('dy') };
const SWEPT = { head: pixels('dx1', 18), shaft: shaft('dy1'), sweep: pixels('dx2', 18), notch };
const SLENDER = { head: pixels('dx', 20), span: span('dy'), shaft: pixels('dy', 10, 2) };
const SLENDER_TOO = { head: pixels('dx1', 20), span: span('dy1'), shaft: pixels('dy1', 10, 2) };
const BENT = { head: pixels('dx', 38), span: pixels('arrowHead', 55), shaft: pixels('dy', 15, 2) };
const BEND = { ...BENT, radius: choice('rounded', { 1: 12 }) };
const PLAIN = { head: ofWidth('arrowSize', 0.2), shaft: ofHeight('arrowWidth', 0.3) };

const ARROWS: Pairing[] = [
  arrow('arrow', 'arrow;dy=0.5;dx=36;notch=0', { ...STRAIGHT, notch }),
  arrow('arrow', 'stylisedArrow', { ...STRAIGHT, notch, tail: shaft('feather') }),
  arrow('arrow', 'sharpArrow', SWEPT),
  arrow('arrow', 'sharpArrow2', SWEPT),
  arrow('twoWay', 'twoWayArrow;dy=0.5;dx=36', STRAIGHT),
  arrow('striped', 'stripedArrow;dy=0.5;dx=36;notch=24', { ...STRAIGHT, size: pixels('notch', 25) }),
  arrow('tailed', 'tailedArrow;dy1=16;dx1=36;notch=0;arrowHead=16;dx2=24;dy2=36', {
    ...SLENDER_TOO,
    size: pixels('dx2', 25),
    notch,
  }),
  arrow('tailed', 'tailedNotchedArrow', { ...SLENDER_TOO, size: pixels('dx2', 25), notch }),
  arrow('threeWay', 'triadArrow;dy=8;dx=18;arrowHead=32', { head: pixels('dx', 20), span: pixels('arrowHead', 40) }),
  arrow('fourWay', 'quadArrow;dy=10;dx=22;arrowHead=10', SLENDER),
  arrow('callout', 'calloutArrow;dy=10;dx=20;notch=100;arrowHead=10', { ...SLENDER, boxWidth: pixels('notch', 60) }),
  arrow('twoWayCallout', 'calloutDoubleArrow;dy=10;dx=20;notch=50;arrowHead=10', {
    ...SLENDER,
    boxWidth: pixels('notch', 24, 2),
  }),
  arrow('cornerCallout', 'calloutDouble90Arrow;dy1=9;dx1=20;dx2=74;dy2=74;arrowHead=9', {
    ...SLENDER_TOO,
    boxWidth: pixels('dx2', 70),
    boxHeight: pixels('dy2', 70),
  }),
  arrow('fourWayCallout', 'calloutQuadArrow;dy=12;dx=25;notch=30;arrowHead=12', {
    ...SLENDER,
    boxHeight: pixels('notch', 24, 2),
    boxWidth: pixels('notch', 24, 2),
  }),
  arrow('bend', 'bendArrow;dy=14;dx=30;notch=0;arrowHead=54', { ...BEND, notch }),
  arrow('twoWayBend', 'bendDoubleArrow;dy=14;dx=30;arrowHead=54', BEND),
  arrow('uTurn', 'uTurnArrow;dy=11;arrowHead=46;dx2=25', { ...BENT, head: pixels('dx2', 25) }),
  arrow('jump', 'jumpInArrow;dy=14;dx=30;arrowHead=54', BENT),
  pair('arrows.arrow', 'shape=singleArrow', PLAIN),
  pair('arrows.twoWay', 'shape=doubleArrow', PLAIN),
  ...['right', 'down', 'left', 'up'].flatMap((way, index) =>
    named('arrows.arrow', `mxgraph.arrows.arrow_${way}`, { turn: index * 90 }),
  ),
  ...named('arrows.arrow', 'mxgraph.flowchart.transfer'),
  ...named('arrows.twoWay', 'mxgraph.arrows.two_way_arrow_horizontal'),
  ...named('arrows.twoWay', 'mxgraph.arrows.two_way_arrow_vertical', { turn: 90 }),
  ...named('arrows.fourWay', 'mxgraph.arrows.quad_arrow'),
  ...named('general.step', 'mxgraph.arrows.chevron_arrow', SHARP),
];

/** Where several fit, the first with a `when` is read, and the first with most of its `fixed` is written. */
export const PAIRINGS: readonly Pairing[] = [
  ...BUILT_IN,
  ...GENERAL,
  ...FLOWCHART,
  ...UML,
  ...ER_AND_DATA_FLOW,
  ...ARROWS,
];
