import { copyBox, FlowError, quote, shifted, unionOf, type Point } from '../../../extend.js';
import { blockFor, neighborsIn, portAt, type Algorithm, type Block, type BlockGraph, type Link } from './blocks.js';
import type { Arrangement, Job, JobEdge, JobPort, Progress, Route } from './job.js';
import { joinEntwined, KnownParts, shrinkToKnown } from './known-parts.js';
import { clusterOf, makeRoom, pack, restorePinned } from './packing.js';

/** Where a whole diagram's top left goes. */
const ORIGIN = { x: 40, y: 40 };

/** An edge with the blocks down to each of its ends, from the two that lie side by side. */
interface NestedEdge {
  edge: JobEdge;
  paths: [Block[], Block[]];
}

interface NestedLink extends Link {
  nestedEdge: NestedEdge;
}

interface Part extends BlockGraph {
  links: NestedLink[];
}

function pathTo(block: Block | undefined): Block[] {
  const path: Block[] = [];
  for (let each = block; each; each = each.parent) path.push(each);
  return path.reverse();
}

const endOf = (path: Block[], level: 0 | -1): Block => (path[0]!.isOpen ? path.at(level)! : path[0]!);

function connectedParts(whole: BlockGraph, { holdsRanks }: Algorithm): BlockGraph[] {
  const neighbors = neighborsIn(whole);
  const firstOfRank = new Map<string, Block>();
  for (const block of whole.blocks) {
    if (!holdsRanks || block.rank === undefined) continue;
    const first = firstOfRank.get(block.rank) ?? block;
    firstOfRank.set(block.rank, first);
    neighbors.get(first)!.push(block);
    neighbors.get(block)!.push(first);
  }
  const partOf = new Map<Block, BlockGraph>();
  const parts: BlockGraph[] = [];
  for (const block of whole.blocks) {
    if (!partOf.has(block)) {
      const part: BlockGraph = { blocks: [], links: [] };
      const reached = new Set([block]);
      for (const each of reached) {
        partOf.set(each, part);
        for (const next of neighbors.get(each)!) reached.add(next);
      }
      parts.push(part);
    }
    partOf.get(block)!.blocks.push(block);
  }
  for (const link of whole.links) partOf.get(link.source)!.links.push(link);
  return parts;
}

/** One job's run. It does for every algorithm what that leaves out: groups, separate parts, and nodes that stay. */
class Arranger {
  private readonly blocks: Block[] = [];
  private readonly nestedEdges = new Map<Block | undefined, NestedEdge[]>();
  /** For each edge that has a route: its link, and where its ends were then. */
  private readonly routes = new Map<string, { link: Link; from: Point; to: Point }>();
  private done = 0;

  constructor(
    private readonly job: Job,
    private readonly algorithm: Algorithm,
    private readonly progress: Progress,
  ) {
    const { blocks, nestedEdges } = this;
    for (const node of job.nodes) {
      const block = blockFor(node, blocks[node.parentIndex!]);
      blocks.push(block);
      block.parent?.children.push(block);
    }
    for (const block of blocks.toReversed()) {
      if (block.role !== 'free' && block.parent?.role === 'free') block.parent.role = 'pinned';
      block.isOpen = !!algorithm.opensGroups && block.role === 'free' && block.children.length > 0;
    }
    for (const edge of job.edges) {
      const [from, to] = [pathTo(blocks[edge.source]), pathTo(blocks[edge.target])];
      const fork = from.findIndex((block, depth) => block !== to[depth]);
      // A loop, or an edge between a node and one that it is in, has no say.
      if (fork < 0 || !to[fork]) continue;
      const nestedEdge: NestedEdge = { edge, paths: [from.slice(fork), to.slice(fork)] };
      if (!nestedEdges.get(from[fork - 1])?.push(nestedEdge)) nestedEdges.set(from[fork - 1], [nestedEdge]);
    }
  }

  private get isStable(): boolean {
    return !!this.job.settings.stable && !!this.algorithm.keepsPlaces;
  }

  async run(): Promise<Arrangement> {
    const roots = this.blocks.filter(({ parent }) => !parent);
    this.checkLimit(roots);
    if (this.isStable) shrinkToKnown(this.blocks);
    await this.layOut(undefined, roots);
    return {
      boxes: this.blocks.map(copyBox),
      routes: this.job.edges.map(({ id }) => this.routeOf(id)),
      laneSizes: this.blocks.map(({ laneSizes }) => laneSizes),
      isDirected: !!this.algorithm.isDirected,
    };
  }

  /** A route holds for as long as its two ends have moved together. */
  private routeOf(id: string): Route | undefined {
    const { link, from, to } = this.routes.get(id) ?? {};
    if (!link || !from || !to) return undefined;
    const [dx, dy] = [link.source.x - from.x, link.source.y - from.y];
    const isTorn = Math.abs(link.target.x - to.x - dx) + Math.abs(link.target.y - to.y - dy) > 0.01;
    if (isTorn) return undefined;
    const moved = (point: Point): Point => shifted(point, { x: dx, y: dy });
    const { points, label } = link.route!;
    return { ...link.route!, points: points.map(moved), label: label && moved(label) };
  }

  /** What the algorithm gets of the blocks that are in `parent`, one part at a time. */
  private partsOf(parent: Block | undefined, blocks: Block[]): Part[] {
    const { algorithm } = this;
    const members = new Set(blocks.filter(({ role }) => role === 'free' || (role === 'pinned' && !algorithm.takesAll)));
    const links = (this.nestedEdges.get(parent) ?? [])
      .filter(({ paths }) => paths.every(([top]) => members.has(top!)))
      .map((nestedEdge) => this.linkFor(nestedEdge, 0));
    const whole: Part = { blocks: [...members], links };
    const parts = algorithm.takesAll ? [whole] : (connectedParts(whole, algorithm) as Part[]);
    const movable = parts.filter((part) => part.blocks.some(({ role }) => role === 'free'));
    return this.isStable ? joinEntwined(movable) : movable;
  }

  /** Refuses a part that is too large before any time goes into the others. */
  private checkLimit(roots: Block[]): void {
    const { mostBlocks = Infinity } = this.algorithm;
    for (const parent of [undefined, ...this.blocks]) {
      const blocks = parent?.children ?? roots;
      const part =
        blocks.length > mostBlocks && this.partsOf(parent, blocks).find((each) => each.blocks.length > mostBlocks);
      if (!part) continue;
      const [most, count] = [mostBlocks, part.blocks.length].map((each) => each.toLocaleString('en'));
      const name = quote(this.job.settings.algorithm);
      throw new FlowError(
        'too-large',
        `The layout ${name} takes at most ${most} connected nodes, not ${count}. Try "flow" or "force".`,
      );
    }
  }

  /** Lays out the blocks that are in `parent`, or in nothing. */
  private async layOut(parent: Block | undefined, blocks: Block[]): Promise<void> {
    const { algorithm, job } = this;
    const { settings } = job;
    const isInPlace = job.isPartial && parent?.role !== 'free';
    const corner =
      (isInPlace && unionOf(blocks.filter(({ role }) => role === 'free'))) ||
      (parent ? { x: parent.x + parent.container!.side, y: parent.y + parent.container!.top } : ORIGIN);
    for (const block of blocks) if (block.children.length && !block.isOpen) await this.fill(block);

    const staying = blocks.filter(({ role }) => role !== 'free');
    const homes = new Map(staying.map((block) => [block, copyBox(block)]));

    const parts = this.partsOf(parent, blocks);
    const known = this.isStable ? new KnownParts(parts) : undefined;
    const [loose, tied]: [BlockGraph[], Block[][]] = [[], []];
    for (const part of parts) {
      const placed = await this.place(part);
      if (part.blocks.some((block) => homes.has(block))) {
        restorePinned(part, homes);
        for (const block of part.blocks) if (!homes.has(block)) tied.push([block]);
      } else {
        loose.push(placed);
      }
    }
    if (known) return makeRoom(tied.concat(known.settle(loose, corner, settings)), staying, settings, known.linesOf);
    if (parent || !algorithm.isAbsolute) pack(loose.map(clusterOf), corner, settings.spacing * 1.5);
    if (staying.length) makeRoom(tied.concat(loose.map(({ blocks }) => blocks)), staying, settings);
  }

  /** Lays out a block's children, and fits it round them. */
  private async fill(block: Block): Promise<void> {
    await this.layOut(block, block.children);
    const { side, top, leastWidth, hasFixedSize } = block.container!;
    const { x, y, width, height } = unionOf(block.children)!;
    const around = {
      x: x - side,
      y: y - top,
      width: Math.max(width + side * 2, leastWidth),
      height: height + top + side,
    };
    Object.assign(block, hasFixedSize && block.role !== 'free' ? unionOf([block, around]) : around);
  }

  private async place({ blocks, links: outer }: Part): Promise<BlockGraph> {
    const links = outer.map((link) =>
      link.source.isOpen || link.target.isOpen ? this.linkFor(link.nestedEdge, -1) : link,
    );
    const all = new Set(blocks);
    for (const block of all) {
      for (const child of block.isOpen ? block.children : []) all.add(child);
      for (const nestedEdge of (block.isOpen && this.nestedEdges.get(block)) || [])
        links.push(this.linkFor(nestedEdge, -1));
    }
    const [start, share] = [this.done, all.size / this.blocks.length];
    this.done += share;
    if (all.size === 1 && !this.algorithm.isAbsolute) return { blocks, links: [] };
    await this.progress(start);
    await this.algorithm.place({ blocks, links }, this.job.settings, (done) => this.progress(start + done * share));
    for (const { id, x, y, width, height } of all)
      if (!Number.isFinite(x + y + width + height)) throw new Error(`it gave no place for the node ${quote(id)}`);
    for (const link of links)
      if (link.route) this.routes.set(link.id, { link, from: copyBox(link.source), to: copyBox(link.target) });
    return { blocks, links };
  }

  /** The ports of a node that holds others move as it is fitted round them, and only some say how. */
  private portOn(block: Block, port: JobPort | undefined): JobPort | undefined {
    if (!block.children.length) return port;
    if (!port?.follows) return undefined;
    return !block.isOpen ? portAt(port, block) : this.algorithm.movesPorts ? port : undefined;
  }

  /** The link between the outermost (0) blocks of an edge, or the innermost (-1) that are in the run. */
  private linkFor(nestedEdge: NestedEdge, level: 0 | -1): NestedLink {
    const { edge, paths } = nestedEdge;
    const [source, target] = [endOf(paths[0], level), endOf(paths[1], level)];
    const [isAtSource, isAtTarget] = [source === paths[0].at(-1), target === paths[1].at(-1)];
    const sourcePort = isAtSource ? this.portOn(source, edge.sourcePort) : undefined;
    const targetPort = isAtTarget ? this.portOn(target, edge.targetPort) : undefined;
    const losesEnd = (!!edge.sourcePort?.follows && !sourcePort) || (!!edge.targetPort?.follows && !targetPort);
    // Spelt out for the same reason as a block's fields.
    return {
      id: edge.id,
      source,
      target,
      sourcePort,
      targetPort,
      label: edge.label,
      sourceRoom: edge.sourceRoom,
      targetRoom: edge.targetRoom,
      sourceMark: isAtSource ? edge.sourceMark : undefined,
      targetMark: isAtTarget ? edge.targetMark : undefined,
      leadsBack: edge.leadsBack,
      course: edge.course,
      labelSpot: edge.labelSpot,
      bending: isAtSource && isAtTarget && !losesEnd ? edge.bending : 'none',
      route: undefined,
      nestedEdge,
    } satisfies Record<keyof NestedLink, unknown>;
  }
}

export function arrange(job: Job, algorithm: Algorithm, progress: Progress): Promise<Arrangement> {
  return new Arranger(job, algorithm, progress).run();
}
