import type { Box, Point } from '../../core/geometry/box.js';
import { is, labelOf, type Drawing, type Element, type Model } from './model.js';

/** What one page shows. */
export interface View {
  id: string;
  name: string | undefined;
  /** A collaboration, a process or a subprocess. */
  root: Element;
  /** The first shape or edge of each element that the file draws here. */
  drawings: ReadonlyMap<Element, Drawing>;
  /** All of them, in the file's order. */
  all: readonly Drawing[];
}

const FURTHEST = 1e7;

const isNear = (...numbers: number[]): boolean => numbers.every((number) => Math.abs(number) <= FURTHEST);

/** Some tools write a box with no size for a label that they have not placed. */
export function boxIn(drawing: { bounds?: Box } | undefined): Box | undefined {
  const { x = 0, y = 0, width = 0, height = 0 } = drawing?.bounds ?? {};
  return width > 0 && height > 0 && isNear(x, y, width, height) ? { x, y, width, height } : undefined;
}

export function pointsIn(drawing: Drawing | undefined): Point[] | undefined {
  const points = drawing?.waypoint?.map(({ x, y }) => ({ x, y })) ?? [];
  return points.length > 1 && points.every(({ x, y }) => isNear(x, y)) ? points : undefined;
}

export const hasSteps = ({ flowElements = [] }: Element): boolean => flowElements.some((it) => is(it, 'FlowNode'));

const stepsIn = ({ flowElements = [] }: Element): Element[] => flowElements.flatMap((it) => [it, ...stepsIn(it)]);
const processOf = (step: Element): Element => (is(step, 'Process') ? step : processOf(step.$parent!));
const undrawnView = (id: string, root: Element): View => ({
  id,
  name: labelOf(root) ?? labelOf(root.participants?.[0] ?? root),
  root,
  drawings: new Map(),
  all: [],
});

/** The diagrams of a file, and one more for each collaboration or process that none of them shows. */
export class Views {
  /** All but those that show the inside of an activity. */
  readonly outermost: View[] = [];
  private readonly insides = new Map<Element, View>();
  /** What any diagram draws, and what holds such a thing. */
  private readonly drawn = new Set<Element>();
  private readonly holders = new Set<Element>();

  constructor(model: Model) {
    const { diagrams = [], rootElements = [] } = model.definitions;
    const collaborations = rootElements.filter((it) => is(it, 'Collaboration'));
    const processes = rootElements.filter((it) => is(it, 'Process'));
    const views = diagrams.flatMap((diagram): View[] => {
      const { bpmnElement, planeElement: all = [] } = diagram.plane ?? {};
      const root = bpmnElement ?? collaborations[0] ?? processes[0];
      if (!root || !all.length) return [];
      const drawings = new Map(all.flatMap((it) => (it.bpmnElement ? [[it.bpmnElement, it] as const] : [])).reverse());
      for (const element of drawings.keys()) this.noteDrawn(element);
      return [{ id: model.idOf(diagram), name: diagram.name?.trim() || labelOf(root), root, drawings, all }];
    });
    for (const view of views) {
      if (is(view.root, 'SubProcess') && !this.insides.has(view.root)) this.insides.set(view.root, view);
      else this.outermost.push(view);
    }
    const shown = new Set(views.map(({ root }) => root));
    const pooled = new Set(collaborations.flatMap(({ participants = [] }) => participants.map((it) => it.processRef)));
    const isLeftOut = (root: Element | undefined): boolean => !root || !(shown.has(root) || this.holders.has(root));
    const callers = new Map(processes.flatMap(stepsIn).map((step) => [model.calledBy(step), step] as const));
    for (const root of [...collaborations, ...processes.filter((process) => !pooled.has(process))]) {
      const caller = callers.get(root);
      // One that is called by a process that is called has a page of its own, or a circle of calls would have none.
      if (caller && isLeftOut(root) && !callers.has(processOf(caller))) {
        this.insides.set(root, undrawnView(model.idOf(root), root));
        continue;
      }
      const { participants = [] } = root;
      if (
        (participants.length || hasSteps(root)) &&
        isLeftOut(root) &&
        participants.every((it) => isLeftOut(it.processRef))
      )
        this.outermost.push(undrawnView(model.idOf(root), root));
    }
  }

  /** Whether any diagram draws it. If one does, the others have left it out on purpose. */
  isDrawn(element: Element): boolean {
    return this.drawn.has(element);
  }

  /** The page for the inside of a subprocess that has a diagram, or of a process that is only there to be called. */
  insideOf(subprocess: Element): View | undefined {
    return this.insides.get(subprocess);
  }

  private noteDrawn(element: Element): void {
    this.drawn.add(element);
    for (let at = element.$parent; at && !this.holders.has(at); at = at.$parent) this.holders.add(at);
  }
}
