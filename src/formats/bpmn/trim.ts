import { quote } from '../../core/model/errors.js';

import { checkPageCount, type Budget } from '../common/budget.js';
import { broken } from '../common/loose.js';
import { brokenXml, walkXml, type XmlVisitor } from '../common/xml-walk.js';
import { withCharacters } from '../common/xml.js';

// bpmn-moddle has no limits, drops an element whose id is not ASCII, resolves no prefix in a reference, and goes through
// the whole text again for each thing that it does not know. So it gets only what is drawn, under plain ids.

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

const RECORDS = setOf(`participant lane task userTask manualTask serviceTask scriptTask businessRuleTask sendTask
  receiveTask callActivity subProcess adHocSubProcess transaction startEvent endEvent intermediateCatchEvent
  intermediateThrowEvent boundaryEvent exclusiveGateway inclusiveGateway parallelGateway complexGateway eventBasedGateway
  dataObjectReference dataStoreReference textAnnotation group choreographyTask subChoreography callChoreography
  conversation subConversation callConversation sequenceFlow messageFlow association dataInputAssociation
  dataOutputAssociation conversationLink`);
const TEXTS = setOf('documentation text conditionExpression condition timeDate timeDuration timeCycle');
const TEXT_REFERENCES = setOf('flowNodeRef sourceRef targetRef eventDefinitionRef');
const OTHERS = setOf(`definitions collaboration choreography process laneSet childLaneSet participantMultiplicity
  globalTask globalUserTask globalManualTask globalScriptTask globalBusinessRuleTask standardLoopCharacteristics
  multiInstanceLoopCharacteristics messageEventDefinition timerEventDefinition errorEventDefinition
  escalationEventDefinition cancelEventDefinition compensateEventDefinition conditionalEventDefinition
  linkEventDefinition signalEventDefinition terminateEventDefinition ioSpecification dataInput dataOutput dataObject
  dataStore message category categoryValue`);
const DIAGRAM_TAGS = new Map([
  ...['Diagram', 'Plane', 'Shape', 'Edge', 'Label', 'LabelStyle'].map(
    (it) => [`BPMN${it}`, `bpmndi:BPMN${it}`] as const,
  ),
  ...Object.entries({ Bounds: 'dc:Bounds', Font: 'dc:Font', waypoint: 'di:waypoint' }),
]);

const REFERENCES = setOf(`sourceRef targetRef default processRef attachedToRef dataObjectRef dataStoreRef
  categoryValueRef calledElement bpmnElement labelStyle`);
const VALUES = setOf(`name value parallelMultiple isInterrupting cancelActivity isSequential isForCompensation
  triggeredByEvent instantiate eventGatewayType isCollection associationDirection maximum x y width height size isBold
  isItalic isUnderline isStrikeThrough isExpanded isHorizontal isMarkerVisible messageVisibleKind participantBandKind`);
const FLAG = /^(is[A-Z]|parallelMultiple|cancelActivity|triggeredByEvent|instantiate)/;
/** bpmn.io's attributes and the OMG's say the same. */
const COLORS = new Map(
  Object.entries({
    fill: 'bioc:fill',
    'background-color': 'bioc:fill',
    stroke: 'bioc:stroke',
    'border-color': 'bioc:stroke',
    color: 'color:color',
  }),
);

/** A lane's nodes are listed as text, since bpmn-moddle resolves a list of references in quadratic time. */
export const LANE_PACKAGE = {
  name: 'Lanes',
  prefix: 'lanes',
  uri: 'urn:flow-elements:lanes',
  types: [{ name: 'Members', extends: ['bpmn:Lane'], properties: [{ name: 'member', type: 'String', isMany: true }] }],
};

const NAMESPACES = Object.entries({
  bpmn: 'http://www.omg.org/spec/BPMN/20100524/MODEL',
  bpmndi: 'http://www.omg.org/spec/BPMN/20100524/DI',
  dc: 'http://www.omg.org/spec/DD/20100524/DC',
  di: 'http://www.omg.org/spec/DD/20100524/DI',
  bioc: 'http://bpmn.io/schema/bpmn/biocolor/1.0',
  color: 'http://www.omg.org/spec/BPMN/non-normative/color/1.0',
  lanes: LANE_PACKAGE.uri,
})
  .map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`)
  .join('');
const STANDARD = /omg\.org\/spec\/(BPMN|DD)\/\d/i;

const escaped = (text: string): string => text.replace(/[&<>"\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

function split(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

function tagFor(name: string): string | undefined {
  if (name === 'flowNodeRef') return 'lanes:member';
  const isModel = RECORDS.has(name) || OTHERS.has(name) || TEXTS.has(name) || TEXT_REFERENCES.has(name);
  return isModel ? `bpmn:${name}` : DIAGRAM_TAGS.get(name);
}

interface Open {
  name: string;
  /** An element that is left out has none. */
  tag?: string;
  text: string;
  /** What the prefixes that it declares meant before. */
  shadowed: [prefix: string, uri: string | undefined][];
}

export interface Trimmed {
  /** Each element begins a line. */
  xml: string;
  /** The file's id for each plain one. */
  ids: ReadonlyMap<string, string>;
  /** For each line, the name of its element and about where the file has that. */
  sources: readonly (readonly [name: string, offset: number])[];
}

class Trimmer implements XmlVisitor {
  readonly pieces: string[] = [];
  readonly ids = new Map<string, string>();
  readonly sources: [string, number][] = [];
  private readonly plainIds = new Map<string, string>();
  private readonly defined = new Set<string>();
  private readonly uris = new Map<string, string | undefined>();
  private readonly path: Open[] = [];
  private readonly attributes = new Map<string, string>();
  private offset = 0;
  private diagrams = 0;

  constructor(
    private readonly xml: string,
    private readonly budget: Budget,
  ) {}

  open(name: string): void {
    this.attributes.clear();
    this.offset = this.xml.indexOf(`<${name}`, this.offset) + 1;
    this.path.push({ name, text: '', shadowed: [] });
  }

  attribute(name: string, start: number, end: number): void {
    const { xml, attributes, uris } = this;
    if (attributes.has(name)) throw brokenXml(xml, start, `an element has ${quote(name)} twice`);
    // Tools write the line breaks in a name as they are, and mean them.
    const value = withCharacters(xml.slice(start, end), xml, start);
    attributes.set(name, value);
    if (!/^xmlns(:|$)/.test(name)) return;
    const prefix = name.slice('xmlns:'.length);
    this.path.at(-1)!.shadowed.push([prefix, uris.get(prefix)]);
    uris.set(prefix, value);
  }

  opened(): void {
    const [element, parent] = [this.path.at(-1)!, this.path.at(-2)];
    const [prefix, name] = split(element.name);
    const isStandard = STANDARD.test(this.uris.get(prefix) ?? '');
    if (!parent && (!isStandard || name !== 'definitions'))
      throw broken(
        `This is XML, but not a BPMN 2.0 model: it begins with ${quote(`<${element.name}>`)}${name === 'definitions' ? ' of another namespace' : ''}.`,
      );
    const tag = isStandard && (!parent || (parent.tag && !this.holdsText(parent))) ? tagFor(name) : undefined;
    if (tag && RECORDS.has(name)) this.budget.addRecords();
    else this.budget.addStatements();
    if (!tag) return;
    if (name === 'BPMNDiagram' || name === 'process' || name === 'collaboration') checkPageCount(++this.diagrams);
    element.tag = tag;
    this.sources.push([name, this.offset]);
    this.pieces.push(`${parent ? '\n' : ''}<${tag}${parent ? '' : NAMESPACES}${this.keptAttributes()}>`);
  }

  text(start: number, end: number, isCdata: boolean): void {
    const element = this.path.at(-1);
    if (!element?.tag || !this.holdsText(element)) return;
    const written = this.xml.slice(start, end);
    element.text += isCdata ? written : withCharacters(written, this.xml, start);
  }

  close(): void {
    const { name, tag, text, shadowed } = this.path.pop()!;
    if (tag)
      this.pieces.push(`${TEXT_REFERENCES.has(split(name)[1]) ? this.referenceTo(text) : escaped(text)}</${tag}>`);
    for (const [prefix, uri] of shadowed) this.uris.set(prefix, uri);
  }

  private holdsText(element: Open): boolean {
    const [, name] = split(element.name);
    return TEXTS.has(name) || TEXT_REFERENCES.has(name);
  }

  private keptAttributes(): string {
    const kept = new Map<string, string>();
    for (const [name, value] of this.attributes) {
      const [prefix, local] = split(name);
      if (prefix && prefix !== 'xmlns' && COLORS.has(local)) kept.set(COLORS.get(local)!, escaped(value));
      else if (name === 'id' && value.trim()) kept.set(name, this.define(value.trim()));
      else if (REFERENCES.has(name)) kept.set(name, this.referenceTo(value));
      else if (VALUES.has(name))
        kept.set(name, FLAG.test(name) ? String(/^\s*(true|1)\s*$/.test(value)) : escaped(value));
    }
    return [...kept].map(([name, value]) => ` ${name}="${value}"`).join('');
  }

  private newIdFor(id: string): string {
    const plain = `_${this.ids.size}`;
    this.ids.set(plain, id);
    return plain;
  }

  private plainIdOf(id: string): string {
    return this.plainIds.get(id) ?? this.plainIds.set(id, this.newIdFor(id)).get(id)!;
  }

  /** References mean the first of two elements that have one id. */
  private define(id: string): string {
    const plain = this.plainIdOf(this.withoutPrefix(id));
    if (this.defined.has(plain)) return this.newIdFor(id);
    this.defined.add(plain);
    this.ids.set(plain, id);
    return plain;
  }

  private referenceTo(written: string): string {
    return this.plainIdOf(this.withoutPrefix(written.trim()));
  }

  private withoutPrefix(id: string): string {
    const [prefix, local] = split(id);
    return prefix && this.uris.get(prefix) ? local : id;
  }
}

/** @throws {FlowError} If the XML is broken, past a limit, or not BPMN. */
export function trimXml(xml: string, budget: Budget): Trimmed {
  const trimmer = new Trimmer(xml, budget);
  walkXml(xml, trimmer);
  return { xml: trimmer.pieces.join(''), ids: trimmer.ids, sources: trimmer.sources };
}
