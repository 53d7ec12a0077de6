import { union, type Box, type Point } from '../../core/geometry/box.js';
import type { Subject } from '../../image/page/first-sight.js';

/** A drawn diagram, as its markup describes it. It must be in the page to be measured. */
export class Picture {
  private readonly nodeElements = new Map<string, SVGGElement>();
  private readonly edges: SVGGElement[];
  private readonly labels: SVGGElement[];

  constructor(readonly svg: SVGSVGElement) {
    const all = (selector: string): SVGGElement[] => [...svg.querySelectorAll<SVGGElement>(selector)];
    for (const node of all('g.node[data-id]')) this.nodeElements.set(node.dataset.id!, node);
    this.edges = all('g.edge[data-id]');
    this.labels = all('g.label[data-edge]');
    this.leaveOnlyLinksToReaders();
  }

  get nodes(): { id: string; label: string }[] {
    return [...this.nodeElements].map(([id, { dataset }]) => ({ id, label: dataset.label ?? '' }));
  }

  get area(): Box {
    const { x, y, width, height } = this.svg.viewBox.baseVal;
    return { x, y, width, height };
  }

  get smallestText(): number {
    return Number(this.svg.dataset.smallestText);
  }

  get subject(): Subject {
    const { area, smallestText } = this;
    return { area, smallestText, start: this.boxOf([this.svg.dataset.start ?? '']) ?? area };
  }

  /** Whether another width may give another picture. */
  get canTurn(): boolean {
    return 'turns' in this.svg.dataset;
  }

  /** The screen's pixels for each of the diagram's. */
  get scale(): number {
    return this.svg.getScreenCTM()?.a ?? 1;
  }

  toDiagram({ x, y }: Point): Point {
    return new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM()?.inverse());
  }

  /** In diagram coordinates. */
  boxOf(ids: readonly string[]): Box | undefined {
    const { scale } = this;
    let around: Box | undefined;
    for (const box of ids.flatMap((id) => this.nodeElements.get(id)?.getBoundingClientRect() ?? [])) {
      const { x, y } = this.toDiagram(box);
      around = union(around, { x, y, width: box.width / scale, height: box.height / scale });
    }
    return around;
  }

  /** Dims all but these nodes, what is in them, and the edges between them. */
  spotlight(ids: readonly string[] | undefined): void {
    const named = new Set(ids);
    const lit = new Set([...this.nodeElements.keys()].filter((id) => this.pathTo(id).some((each) => named.has(each))));
    const between = this.edges.filter(({ dataset }) => lit.has(dataset.source!) && lit.has(dataset.target!));
    this.markOthers('is-dim', ids && lit, between);
  }

  /** Fades all but a node, its edges and the nodes at their other ends. */
  lightNeighbours(id: string | undefined): void {
    const edges = this.edges.filter(({ dataset }) => id && (dataset.source === id || dataset.target === id));
    const ends = edges.flatMap(({ dataset }) => [dataset.source!, dataset.target!]);
    // A group is mostly a background, and one with no edges has nothing to show.
    this.markOthers('is-faint', edges.length ? new Set(ends) : undefined, edges);
  }

  /** A node and the groups around it. */
  private pathTo(id: string | undefined): string[] {
    return id === undefined ? [] : [id, ...this.pathTo(this.nodeElements.get(id)?.dataset.parent)];
  }

  /** With no `nodes`, nothing is marked. The groups around a node that is left unmarked are left so too. */
  private markOthers(name: string, nodes: ReadonlySet<string> | undefined, edges: readonly SVGGElement[]): void {
    const spared = new Set([...(nodes ?? [])].flatMap((id) => this.pathTo(id)));
    const sparedEdges = new Set(edges.map(({ dataset }) => dataset.id));
    const mark = ({ classList }: SVGGElement, isSpared: boolean): boolean =>
      classList.toggle(name, !!nodes && !isSpared);
    for (const [id, node] of this.nodeElements) mark(node, spared.has(id));
    for (const edge of this.edges) mark(edge, sparedEdges.has(edge.dataset.id));
    for (const label of this.labels) mark(label, sparedEdges.has(label.dataset.edge));
  }

  /** Screen readers get the frame's list of steps in place of loose words. */
  private leaveOnlyLinksToReaders(): void {
    const { svg } = this;
    for (const name of ['style', 'aria-hidden', 'aria-label']) svg.removeAttribute(name);
    svg.querySelector(':scope > title')?.remove();
    svg.role = 'none';
    for (const part of svg.querySelectorAll('g.node, g.edge, g.label')) part.ariaHidden = 'true';
    for (const link of svg.querySelectorAll('a')) {
      link.removeAttribute('tabindex');
      link.ariaLabel = link.querySelector<SVGElement>('g.node')?.dataset.label || link.getAttribute('href');
    }
  }
}
