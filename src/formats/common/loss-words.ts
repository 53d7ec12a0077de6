import { lookUp } from './loose.js';

/** The words for some fields, by their names with spaces between. */
type Words = Readonly<Record<string, string>>;

function byField(words: Words): Words {
  return Object.fromEntries(
    Object.entries(words).flatMap(([fields, text]) => fields.split(' ').map((field) => [field, text])),
  );
}

/** The fields that say something. A warning of one names the records that have it. */
const MEANINGS = {
  nodes: byField({
    label: "a node's label",
    description: "a node's description",
    shape: "a node's shape",
    icon: "a node's icon",
    href: "a node's link",
    type: "a node's type",
    data: "a node's data",
    parent: 'which group a node is in',
    hidden: 'that a node is hidden, so it shows',
    annotation: 'that a node is a comment or ink',
  }),
  edges: byField({
    'label labels reverseLabel': "an edge's label",
    'markerStart markerMid markerEnd': "an edge's arrowheads",
    bidirectional: 'that an edge runs both ways',
    stroke: 'that an edge is dashed or dotted',
    href: "an edge's link",
    type: "an edge's type",
    data: "an edge's data",
    hidden: 'that an edge is hidden, so it shows',
  }),
};

const SHARED_LOOKS: Words = {
  'color fill headerFill borderColor textColor minimapColor reverseColor gradient opacity': 'colours',
  'fontSize descriptionSize fontWeight fontStyle fontFamily textDecoration': 'fonts',
  class: 'CSS classes',
  z: 'what lies in front',
  layer: 'layers',
  'locked noSelect noDelete noDrag noConnect confine tools': 'limits on editing',
};

/** The fields that only change how a diagram looks or is edited. One warning lists them all. */
const LOOKS = {
  nodes: byField({
    'x y': 'positions',
    'width height padding': 'sizes',
    rotation: 'rotation',
    ...SHARED_LOOKS,
    'borderWidth stroke': 'borders',
    'labelPosition textAlign verticalAlign textWrap textPadding textUpright': 'where text lies',
    'collapsed folded': 'what is collapsed',
    direction: 'the directions of groups',
    sameLayer: 'which nodes share a layer',
    order: 'the order in trees',
    'ports portRows': 'ports',
  }),
  edges: byField({
    ...SHARED_LOOKS,
    'sourcePort targetPort': 'ports',
    'line router connector waypoints stubs stubsReversed': 'the routes of edges',
    'sourceAnchor targetAnchor sourceConnectionPoint targetConnectionPoint': 'the routes of edges',
    'width layers': 'the thickness of lines',
    'labelAt reverseLabelAt labelDefaults': 'where text lies',
    animated: 'animation',
  }),
};

/** What a field is called in a warning, and whether it carries meaning. A field of the app's own has no words. */
export function wordsFor(list: 'nodes' | 'edges', field: string): { text: string; isMeaning: boolean } | undefined {
  const meaning = lookUp(MEANINGS[list], field);
  const text = meaning ?? lookUp(LOOKS[list], field);
  return text === undefined ? undefined : { text, isMeaning: !!meaning };
}
