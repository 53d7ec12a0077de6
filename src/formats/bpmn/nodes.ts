import { boxAround, centerOf, encloses, type Box } from '../../core/geometry/box.js';
import { isPlaced, type NodeRecord } from '../../core/model/records.js';
import { checkDepth, type Draft } from '../common/draft.js';
import type { AuthoredLook } from '../common/look.js';
import { dataOf, heightFor, labelBeside, lookIn } from './look.js';
import { is, labelOf, type Drawing, type Element, type Model } from './model.js';
import { Pools, type Pool } from './pools.js';
import { notationOf } from './symbols.js';
import { boxIn, hasSteps, type View, type Views } from './views.js';

const OPEN: AuthoredLook = { textAlign: 'left', verticalAlign: 'top', textPadding: [5, 8, 5, 8] };
const GROUP: AuthoredLook = { fill: 'none', textAlign: 'center', verticalAlign: 'top', textPadding: 6 };
const ANNOTATION: AuthoredLook = { fill: 'none', textAlign: 'left', verticalAlign: 'middle' };
const USUAL: AuthoredLook = { verticalAlign: 'middle' };
/** Its name is not on its fill. */
const SIGN: AuthoredLook = { textColor: 'black' };
/** The room above and below the text together, in pixels. */
const MARGINS = { task: 48, annotation: 10 };
const SHADED_BAND: AuthoredLook = { fill: '#dddddd' };

function usualLookOf(element: Element, isNamedOutside: boolean): AuthoredLook {
  if (is(element, 'Group')) return GROUP;
  if (is(element, 'TextAnnotation')) return ANNOTATION;
  return isNamedOutside ? SIGN : USUAL;
}

/** Where the things of one process or subprocess go. */
interface Place {
  /** The open subprocess or call activity that they are in. */
  parent?: NodeRecord;
  pool?: Pool;
  depth: number;
}

/** Makes the nodes of one page, in diagram coordinates. */
export class Nodes {
  readonly byElement = new Map<Element, NodeRecord>();
  /** The processes, subprocesses and collaborations whose contents are on the page. */
  readonly holders = new Set<Element>();
  /** The subprocesses and call activities whose inside is not on the page, each with the holder of that. */
  readonly collapsed = new Map<Element, Element>();
  /** The nodes with no place that no lane lists. */
  readonly unlisted = new Set<NodeRecord>();
  private readonly pools: Pools;

  constructor(
    private readonly model: Model,
    private readonly views: Views,
    private readonly view: View,
    private readonly draft: Draft,
  ) {
    this.pools = new Pools(model, view, draft, this.byElement);
  }

  read(): void {
    const { root, all, drawings } = this.view;
    for (const participant of is(root, 'Choreography') ? [] : (root.participants ?? []))
      this.addParticipant(participant);
    this.addContents(root, { depth: 0 });
    // A diagram may also draw things that its root does not lead to.
    for (const drawing of all) {
      const element = drawing.bpmnElement;
      if (!element || !boxIn(drawing)) continue;
      if (drawing.participantBandKind) this.addBand(element, drawing);
      else if (this.byElement.has(element)) {
        if (drawings.get(element) !== drawing && !this.byElement.get(element)!.group)
          this.addNode(element, { depth: 0 }, drawing);
      } else if (is(element, 'Participant')) this.addParticipant(element);
      else if (is(element.$parent, 'Process')) this.addContents(element.$parent!, { depth: 0 });
      else if (is(element, 'Message', 'DataStore') || is(element.$parent, 'Collaboration'))
        this.addNode(element, { depth: 0 });
    }
  }

  private isHere(element: Element): boolean {
    return !!boxIn(this.view.drawings.get(element));
  }

  private elementsIn(holder: Element | undefined): Element[] {
    const { flowElements = [], artifacts = [] } = holder ?? {};
    this.model.budget.addStatements(flowElements.length + artifacts.length);
    return flowElements;
  }

  private hasDrawnSteps(holder: Element | undefined): boolean {
    return this.elementsIn(holder).some((it) => this.isHere(it));
  }

  /** What a subprocess or a call activity shows inside it, if it is open. */
  private shownInside(activity: Element): Element | undefined {
    const inside = is(activity, 'SubProcess', 'SubChoreography') ? activity : this.model.calledBy(activity);
    const drawing = this.view.drawings.get(activity);
    if (drawing?.isExpanded !== undefined)
      return drawing.isExpanded && !is(activity, 'Task') ? (inside ?? activity) : undefined;
    if (inside !== activity) return undefined;
    return (drawing ? this.hasDrawnSteps(activity) : hasSteps(activity) && !this.views.insideOf(activity))
      ? activity
      : undefined;
  }

  private addParticipant(participant: Element): void {
    const { processRef: process } = participant;
    const isHere = this.isHere(participant);
    if (!isHere && this.hasDrawnSteps(process)) return this.addContents(process!, { depth: 0 });
    if (!isHere && !this.view.drawings.has(participant) && this.views.isDrawn(participant)) return;
    if (isHere && !process) return this.addBand(participant, this.view.drawings.get(participant)!);
    const holdsGroups = this.elementsIn(process).some((it) => this.shownInside(it));
    const pool = this.pools.ofParticipant(participant, holdsGroups);
    if (process) this.addContents(process, { pool, depth: 0 });
  }

  /** A participant that is a plain box with its name: a black box, or a band on a step of a choreography. */
  private addBand(participant: Element, drawing: Drawing): void {
    const { participantBandKind: band } = drawing;
    const node = this.draft.node({
      id: this.model.idOf(band ? drawing : participant),
      ...boxIn(drawing),
      label: labelOf(participant),
      shape: { name: 'rectangle', radius: 0 },
      ...lookIn(drawing, band?.includes('non_initiating') ? SHADED_BAND : {}),
      data: dataOf(participant),
    });
    if (!band) this.byElement.set(participant, node);
  }

  private addContents(holder: Element, given: Place): void {
    if (this.holders.has(holder)) return;
    checkDepth(given.depth, 'A subprocess');
    this.holders.add(holder);
    const { flowElements = [], artifacts = [], conversations = [], ioSpecification } = holder;
    const place = {
      ...given,
      pool: given.pool ?? this.pools.ofLanes(holder, given.parent, this.hasDrawnSteps(holder)),
    };
    const dataIn = ({ dataInputs = [], dataOutputs = [] }: Element): Element[] => [...dataInputs, ...dataOutputs];
    const ownData = new Set(
      ioSpecification && is(holder, 'Process') && !this.view.all.length ? dataIn(ioSpecification) : [],
    );
    const data = [holder, ...flowElements].flatMap((it) => dataIn(it.ioSpecification ?? it));
    // A boundary event comes after its activity.
    const steps = [false, true].flatMap((isOn) => flowElements.filter((it) => is(it, 'BoundaryEvent') === isOn));
    for (const element of [...steps, ...data, ...conversations, ...artifacts]) {
      if (this.byElement.has(element)) continue;
      const isOptional = is(element, 'DataObject', 'DataInput', 'DataOutput', 'Group') && !ownData.has(element);
      if (this.view.drawings.has(element) || !(isOptional || this.views.isDrawn(element))) this.addNode(element, place);
      else if (is(element, 'Group') && !this.views.isDrawn(element))
        this.draft.lose('a group that the file gives no place', labelOf(element));
    }
  }

  private addNode(element: Element, place: Place, copy?: Drawing): void {
    const drawing = copy ?? this.view.drawings.get(element);
    const inside = copy ? undefined : this.shownInside(element);
    const notation = notationOf(element, drawing, !!inside, this.model);
    if (!notation) return;
    const { shape, width, height } = notation;
    const name = labelOf(element);
    this.model.budget.addCopies(name?.length ?? 0);
    const box = boxIn(drawing);
    const [isFrame, label] = [is(element, 'Group'), boxIn(drawing?.label)];
    const isNamedOutside =
      notation.isNamedOutside ?? (isFrame && !!box && !!label && !encloses(box, boxAround(centerOf(label))));
    const node = this.draft.node({
      id: this.model.idOf(copy ?? element),
      width,
      height,
      ...box,
      label: name,
      shape,
      ...lookIn(drawing, inside ? OPEN : usualLookOf(element, isNamedOutside)),
      ...(inside && { group: true }),
      ...(isFrame && { annotation: true }),
      data: dataOf(element),
    });
    if (isNamedOutside) Object.assign(node, labelBeside(node, drawing));
    else if (!box && !inside)
      node.height = heightFor(node, is(element, 'TextAnnotation') ? MARGINS.annotation : MARGINS.task);
    if (drawing?.bounds && !box) this.draft.lose('a position or a size that cannot be used', node.id);
    if (!copy) this.byElement.set(element, node);
    const host = copy ? undefined : this.hostOf(element, box);
    node.parent = (host ?? this.holderOf(element, node, box, place))?.id;
    if (inside) {
      // Of a process that is called, only what is drawn here belongs here.
      if (inside === element || this.hasDrawnSteps(inside))
        this.addContents(inside, { parent: node, depth: place.depth + 1 });
    } else if (!copy) {
      const hidden = this.model.calledBy(element) ?? element;
      if (hasSteps(hidden)) this.collapsed.set(element, hidden);
    }
  }

  /** The activity that a boundary event is on. An event that has a place cannot count from one that has none. */
  private hostOf({ attachedToRef }: Element, box: Box | undefined): NodeRecord | undefined {
    const host = is(attachedToRef, 'Activity') ? this.byElement.get(attachedToRef!) : undefined;
    return host && (!box || isPlaced(host)) ? host : undefined;
  }

  /** A node is in the lane that it is drawn on, or with no place in the one that lists it. */
  private holderOf(
    element: Element,
    node: NodeRecord,
    box: Box | undefined,
    { pool, parent }: Place,
  ): NodeRecord | undefined {
    if (parent && !pool) return parent;
    if (box) return this.pools.holderAt(box, !!node.group, pool) ?? parent;
    const lane = pool?.listed.get(element.id);
    if (!lane && !parent) this.unlisted.add(node);
    return lane ?? pool?.first;
  }
}
