import { copyBox, union, unionOf, type Point } from '../../core/geometry/box.js';
import { NARROWEST_GROUP } from '../../core/scene/nesting/measures.js';
import { neighborsIn, type Algorithm, type Block, type Link, type Part } from './blocks.js';
import type { Arrangement, Job, JobEdge, Progress } from './job.js';
import { goHome, makeRoom, pack } from './packing.js';

/** Where a whole diagram's top left goes. */
const ORIGIN = { x: 40, y: 40 };

/** An edge with the blocks down to each of its ends, from the two that lie side by side. */
interface Descent {
  edge: JobEdge;
  paths: [Block[], Block[]];
}

function pathTo(block: Block | undefined): Block[] {
  return block ? [...pathTo(block.holder), block] : [];
}

function connectedParts(whole: Part): Part[] {
  const neighbors = neighborsIn(whole);
  const partOf = new Map<Block, Part>();
  const parts: Part[] = [];
  for (const block of whole.blocks) {
    if (!partOf.has(block)) {
      const part: Part = { blocks: [], links: [] };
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
  private readonly descents = new Map<Block | undefined, Descent[]>();
  /** For each edge that has waypoints: those, and where its ends were then. */
  private readonly routes = new Map<string, { link: Link; from: Point; to: Point }>();
  private done = 0;

  constructor(
    private readonly job: Job,
    private readonly algorithm: Algorithm,
    private readonly progress: Progress,
  ) {
    const { blocks, descents } = this;
    for (const node of job.nodes) {
      const block: Block = { ...node, holder: blocks[node.within!], children: [], isOpen: false };
      blocks.push(block);
      block.holder?.children.push(block);
    }
    for (const block of blocks.toReversed()) {
      if (block.stance !== 'free' && block.holder?.stance === 'free') block.holder.stance = 'pinned';
      block.isOpen = !!algorithm.opensGroups && block.stance === 'free' && block.children.length > 0;
    }
    for (const edge of job.edges) {
      const [from, to] = [pathTo(blocks[edge.source]), pathTo(blocks[edge.target])];
      const fork = from.findIndex((block, depth) => block !== to[depth]);
      // A loop, or an edge between a node and one that it is in, has no say.
      if (fork < 0 || !to[fork]) continue;
      const descent: Descent = { edge, paths: [from.slice(fork), to.slice(fork)] };
      if (!descents.get(from[fork - 1])?.push(descent)) descents.set(from[fork - 1], [descent]);
    }
  }

  async run(): Promise<Arrangement> {
    await this.layOut(
      undefined,
      this.blocks.filter(({ holder }) => !holder),
    );
    return {
      boxes: this.blocks.map(copyBox),
      waypoints: this.job.edges.map(({ id }) => this.waypointsOf(id)),
      isDirected: !!this.algorithm.isDirected,
    };
  }

  /** A route holds for as long as its two ends have moved together. */
  private waypointsOf(id: string): Point[] | undefined {
    const { link, from, to } = this.routes.get(id) ?? {};
    if (!link || !from || !to) return undefined;
    const [dx, dy] = [link.source.x - from.x, link.source.y - from.y];
    const isTorn = Math.abs(link.target.x - to.x - dx) + Math.abs(link.target.y - to.y - dy) > 0.01;
    return isTorn ? undefined : link.waypoints!.map((point) => ({ ...point, x: point.x + dx, y: point.y + dy }));
  }

  /** Lays out the blocks that are in `holder`, or in nothing. */
  private async layOut(holder: Block | undefined, blocks: Block[]): Promise<void> {
    const { algorithm, job } = this;
    const { settings } = job;
    const isInPlace = job.isPartial && holder?.stance !== 'free';
    const corner =
      (isInPlace && unionOf(blocks.filter(({ stance }) => stance === 'free'))) ||
      (holder ? { x: holder.x + holder.lining!.side, y: holder.y + holder.lining!.top } : ORIGIN);
    for (const block of blocks) if (block.children.length && !block.isOpen) await this.fill(block);

    const staying = blocks.filter(({ stance }) => stance !== 'free');
    const homes = new Map(staying.map((block) => [block, copyBox(block)]));
    const members = new Set(
      blocks.filter(({ stance }) => stance === 'free' || (stance === 'pinned' && !algorithm.takesAll)),
    );
    const links = (this.descents.get(holder) ?? [])
      .filter(({ paths }) => paths.every(([top]) => members.has(top!)))
      .map((descent) => ({ ...this.linkFor(descent, 0), descent }));
    const whole = { blocks: [...members], links };
    const parts = (algorithm.takesAll ? [whole] : connectedParts(whole)).filter((part) =>
      part.blocks.some((block) => !homes.has(block)),
    ) as (typeof whole)[];

    const [loose, tied]: [Block[][], Block[][]] = [[], []];
    for (const part of parts) {
      await this.place(
        part.blocks,
        part.links.map(({ descent }) => descent),
      );
      if (part.blocks.some((block) => homes.has(block))) {
        goHome(part, homes);
        for (const block of part.blocks) if (!homes.has(block)) tied.push([block]);
      } else {
        loose.push(part.blocks);
      }
    }
    if (holder || !algorithm.isAbsolute) pack(loose, corner, settings.spacing * 1.5);
    if (staying.length) makeRoom(tied.concat(loose), staying, settings);
  }

  /** Lays out a block's children, and fits it round them. */
  private async fill(block: Block): Promise<void> {
    await this.layOut(block, block.children);
    const { side, top, isRigid } = block.lining!;
    const { x, y, width, height } = unionOf(block.children)!;
    const around = {
      x: x - side,
      y: y - top,
      width: Math.max(width + side * 2, NARROWEST_GROUP),
      height: height + top + side,
    };
    Object.assign(block, isRigid && block.stance !== 'free' ? union(block, around) : around);
  }

  private async place(blocks: Block[], descents: Descent[]): Promise<void> {
    const all = new Set(blocks);
    for (const block of all) {
      for (const child of block.isOpen ? block.children : []) all.add(child);
      for (const descent of (block.isOpen && this.descents.get(block)) || []) descents.push(descent);
    }
    const [start, share] = [this.done, all.size / this.blocks.length];
    this.done += share;
    if (all.size === 1 && !this.algorithm.isAbsolute) return;
    const links = descents.map((descent) => this.linkFor(descent, -1));
    await this.progress(start);
    await this.algorithm.place({ blocks, links }, this.job.settings, (done) => this.progress(start + done * share));
    for (const link of links)
      if (link.waypoints?.length)
        this.routes.set(link.id, { link, from: copyBox(link.source), to: copyBox(link.target) });
  }

  /** The link between the outermost (0) blocks of an edge, or the innermost (-1) that are in the run. */
  private linkFor({ edge, paths }: Descent, level: 0 | -1): Link {
    const [source, target] = paths.map((path) => (path[0]!.isOpen ? path.at(level)! : path[0]!)) as [Block, Block];
    const [isAtSource, isAtTarget] = [source === paths[0].at(-1), target === paths[1].at(-1)];
    return {
      ...edge,
      source,
      target,
      // The ports of a node that holds others move as it is fitted round them.
      sourcePort: isAtSource && !source.children.length ? edge.sourcePort : undefined,
      targetPort: isAtTarget && !target.children.length ? edge.targetPort : undefined,
      bending: isAtSource && isAtTarget ? edge.bending : 'none',
    };
  }
}

export function arrange(job: Job, algorithm: Algorithm, progress: Progress): Promise<Arrangement> {
  return new Arranger(job, algorithm, progress).run();
}
