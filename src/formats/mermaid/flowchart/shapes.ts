import { strategyArgs, strategyName, type Strategy } from '../../../core/model/records.js';
import { lookUp } from '../../common/loose.js';

/** Mermaid's names for each shape. It is written with the first. */
const SHAPES: readonly [names: string, shape: Strategy][] = [
  ['rect rectangle proc process', 'rectangle'],
  ['rounded event', { name: 'rectangle', radius: 12 }],
  ['stadium pill terminal', 'pill'],
  ['circle circ', 'circle'],
  ['ellipse', 'ellipse'],
  ['diamond diam decision question', 'decision'],
  ['cylinder cyl database db', 'database'],
  ['hexagon hex prepare', 'hexagon'],
  ['lean-r lean-right in-out', 'parallelogram'],
  ['lean-l lean-left out-in', { name: 'parallelogram', flipX: true }],
  ['cloud', 'cloud'],
  ['text', 'text'],
  ['dbl-circ double-circle', 'general.doubleCircle'],
  ['trap-b trapezoid trapezoid-bottom priority', 'general.trapezoid'],
  ['tri triangle extract', 'general.triangle'],
  ['flip-tri flipped-triangle manual-file', { name: 'general.triangle', flipY: true }],
  ['odd', 'general.flag'],
  ['bang', 'general.burst'],
  ['bolt com-link lightning-bolt', 'general.bolt'],
  ['brace brace-l comment', 'general.brace'],
  ['brace-r', { name: 'general.brace', flipX: true }],
  ['braces', 'general.braces'],
  ['folder directory', 'general.folder'],
  ['bucket', 'general.bucket'],
  ['browser console', 'general.window'],
  ['person', 'general.personCard'],
  ['trap-t inv-trapezoid trapezoid-top manual', 'flowchart.manualOperation'],
  ['subroutine subproc subprocess fr-rect framed-rectangle', 'flowchart.subroutine'],
  ['doc document', 'flowchart.document'],
  ['docs documents st-doc stacked-document', 'flowchart.multiDocument'],
  ['lin-doc lined-document', 'flowchart.linedDocument'],
  ['tag-doc tagged-document', 'flowchart.taggedDocument'],
  ['st-rect procs processes stacked-rectangle', 'flowchart.multiProcess'],
  ['lin-rect lined-rectangle lined-process lin-proc shaded-process', 'flowchart.linedProcess'],
  ['div-rect div-proc divided-rectangle divided-process', 'flowchart.dividedProcess'],
  ['tag-rect tagged-rectangle tag-proc tagged-process', 'flowchart.taggedProcess'],
  ['win-pane internal-storage window-pane', 'flowchart.internalStorage'],
  ['sl-rect manual-input sloped-rectangle', 'flowchart.manualInput'],
  ['delay half-rounded-rectangle', 'flowchart.delay'],
  ['curv-trap curved-trapezoid display', 'flowchart.display'],
  ['bow-rect stored-data bow-tie-rectangle', 'flowchart.storedData'],
  ['h-cyl das horizontal-cylinder', 'flowchart.directData'],
  ['lin-cyl disk lined-cylinder', 'flowchart.disk'],
  ['notch-pent loop-limit notched-pentagon', 'flowchart.loopLimit'],
  ['notch-rect card notched-rectangle', 'flowchart.card'],
  ['flag paper-tape', 'flowchart.tape'],
  ['hourglass collate', 'flowchart.collate'],
  ['cross-circ summary crossed-circle', 'flowchart.summingJunction'],
  ['datastore data-store', 'dataflow.store'],
  ['sm-circ small-circle start f-circ filled-circle junction', 'uml.start'],
  ['fr-circ framed-circle stop', 'uml.end'],
  ['fork join', 'uml.bar'],
];

/** The shapes that Mermaid draws with no label. */
const SIGNS = /^(uml\.(start|end|bar)|flowchart\.(collate|summingJunction)|general\.bolt)$/;

/** Shapes that Mermaid lacks, or cannot draw, with one of its own that says the same. */
const STAND_INS: Readonly<Record<string, string>> = {
  ellipse: 'stadium',
  note: 'notch-rect',
  'general.doubleEllipse': 'dbl-circ',
  'general.person': 'person',
  'uml.actor': 'person',
  'uml.package': 'folder',
  'uml.flowEnd': 'cross-circ',
  'flowchart.annotation': 'brace',
  'bpmn.event': 'circle',
  'bpmn.gateway': 'diamond',
  'bpmn.task': 'rounded',
  'bpmn.subprocess': 'subroutine',
  'bpmn.data': 'doc',
  'bpmn.store': 'cylinder',
  'bpmn.annotation': 'brace',
  'dataflow.openStore': 'datastore',
  'dataflow.numberedStore': 'datastore',
};

/** Saved documents have these outlines for Mermaid's brackets, from before there were shape sets. */
const OUTLINES: Readonly<Record<string, string>> = {
  '15,0 85,0 100,40 0,40': 'trap-b',
  '0,0 100,0 85,40 15,40': 'trap-t',
  '0,0 85,0 100,40 15,40': 'lean-l',
  '0,0 100,0 100,40 0,40 12,20': 'odd',
  'M0 0H100V40H0ZM7 0V40M93 0V40': 'subroutine',
};

const BY_NAME = new Map(SHAPES.flatMap(([names, shape]) => names.split(' ').map((name) => [name, shape] as const)));

export function shapeNamed(name: string): Strategy | undefined {
  return BY_NAME.get(name);
}

export function isSign(shape: Strategy | undefined): boolean {
  return SIGNS.test(strategyName(shape) ?? '');
}

/** Mermaid's name for a shape, if it has one like it. */
export function nameOfShape(shape: Strategy = 'rectangle'): string | undefined {
  const [name, { radius, flipX, flipY, turn, points, d }] = [strategyName(shape), strategyArgs(shape)];
  const isMirrored = (flipX === true) !== (turn === 180);
  const isUpsideDown = (flipY === true) !== (turn === 180);
  if (name === 'rectangle' && Number(radius) > 0) return 'rounded';
  if (name === 'parallelogram' && isMirrored !== isUpsideDown) return 'lean-l';
  if (name === 'general.brace' && isMirrored) return 'brace-r';
  if (name === 'general.triangle' && isUpsideDown) return 'flip-tri';
  if (name === 'general.trapezoid' && isUpsideDown) return 'trap-t';
  const standIn = lookUp(STAND_INS, name) ?? lookUp(OUTLINES, points ?? d);
  return standIn ?? SHAPES.find(([, each]) => each === name)?.[0].split(' ')[0];
}
