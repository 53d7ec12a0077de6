import { blocksAround, type Block } from '../text/sheet.js';
import type { Form } from './form.js';
import type { ChartScan } from './scan.js';

/** A node belongs to the first subgraph to close that mentions it. This says where a mention leaves it as it is to be. */
export class Membership {
  private readonly blocks = new Map<string | undefined, Block>();

  constructor(
    { blocks }: ChartScan,
    private readonly wanted: Form,
  ) {
    for (const block of blocks.toReversed()) this.blocks.set(block.id, block);
  }

  /** The block that must mention a node. */
  homeOf(name: string): Block | undefined {
    return this.blocks.get(this.wanted.nodes.get(name)?.parent);
  }

  allows(name: string, block: Block | undefined): boolean {
    const home = this.homeOf(name);
    if (!block || !this.wanted.nodes.has(name) || block.id === home?.id) return true;
    return (
      (!!home && home.closing.start < block.closing.start) || blocksAround({ block }).some(({ id }) => id === name)
    );
  }

  /** The innermost block that holds both ends of a link. */
  blockFor(from: string, to: string): Block | undefined {
    const around = blocksAround({ block: this.homeOf(to) });
    return blocksAround({ block: this.homeOf(from) }).find(
      (block) => around.includes(block) && this.allows(from, block) && this.allows(to, block),
    );
  }
}
