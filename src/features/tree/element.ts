import type { PropertyDeclaration } from 'lit';
import {
  CanvasController,
  checkedProperties,
  fieldTypes,
  FlowElement,
  FlowError,
  quote,
  randomId,
  type Direction,
  type ExtensionContext,
  type Field,
  type Line,
  type NodeRecord,
  type Unnamed,
} from '../../extend.js';
import { amendTree } from './amend.js';
import { Blocks } from './blocks.js';
import { TreeChecks, type Accepts } from './checks.js';
import { treeCommands } from './commands.js';
import { BranchDrag } from './drags.js';
import { TreeEdits, type Tree } from './edits.js';
import { foldButtons } from './fold-buttons.js';
import { TreeLayout } from './layout.js';
import { TreeQueries } from './queries.js';
import { styles } from './styles.js';

const direction = fieldTypes.choice(['right', 'down', 'left', 'up']);
const selector: Field = {
  expects: 'a CSS selector',
  syntax: 'text',
  read: (value) => (typeof value === 'string' && CSS.supports(`selector(:is(${value}))`) ? value : fieldTypes.invalid),
};

/**
 * Makes the canvas around it a tree builder. An edge leads from a parent to its child, and no position is stored.
 * It loads on first use: await the canvas's `settled` before calling its methods.
 *
 * @tag flow-tree
 */
export class FlowTree<N = unknown> extends FlowElement {
  /** @internal */
  static override properties = checkedProperties({
    direction,
    spacing: fieldTypes.size,
    layerSpacing: fieldTypes.size,
    line: fieldTypes.line,
    blocks: selector,
    accepts: fieldTypes.callback,
  });

  /**
   * The way that it grows. Default: the canvas's `direction` if that is set, or else `down`.
   * @attr direction
   */
  declare direction: Direction | undefined;
  /**
   * Pixels between siblings. Default: `24`.
   * @attr spacing
   */
  declare spacing: number | undefined;
  /**
   * Pixels between one generation and the next. Default: `56`.
   * @attr layer-spacing
   */
  declare layerSpacing: number | undefined;
  /**
   * The line of edges that name none. Default: `smoothstep`.
   * @attr line
   */
  declare line: Line | undefined;
  /**
   * A selector for the page's elements that can be dragged into it. Default: `[data-flow-block]`.
   * @attr blocks
   */
  declare blocks: string | undefined;
  /** Asked whether a person may put a node under a parent. `false` refuses, and so does text, which is shown as the reason. */
  declare accepts: Accepts<N> | undefined;

  private tree: Tree | undefined;
  private readonly link = new CanvasController(this, (canvas, signal) =>
    signal.addEventListener('abort', canvas.use({ name: 'tree', setup: (context) => this.setup(context) })),
  );

  /** Puts a node, or a new one, under a parent or with none among the roots, as one edit. Returns its id. Default `index`: last. */
  attach(node: string | Unnamed<NodeRecord<N>>, parent?: string, index?: number): string {
    if (!this.tree) throw new FlowError('no-canvas', '<flow-tree> must be inside a <flow-canvas>.');
    const { context, edits } = this.tree;
    const record =
      typeof node === 'object' ? { ...node, id: String(node.id ?? randomId('node')) } : context.graph.getNode(node);
    if (!record) throw new FlowError('unknown-node', `There is no node ${quote(node)}.`, node as string);
    const above = parent == null ? undefined : String(parent);
    const siblings = new TreeQueries(context)
      .childrenOf(above, edits.scopeFor(record, above))
      .filter(({ id }) => id !== record.id);
    edits.attach(record, { parent: above, before: siblings[index ?? Infinity]?.id });
    return record.id;
  }

  /**
   * The canvas can be asked for places at any time, so it hears of a new option at once.
   * @internal
   */
  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration): void {
    super.requestUpdate(name, old, options);
    if (!this.tree || name === undefined || name === 'accepts' || this[name as keyof this] === old) return;
    if (name === 'blocks') this.link.restart();
    else this.tree.layout.reset();
  }

  private setup(context: ExtensionContext): void {
    const { canvas, view, signal } = context;
    const isTurned = (): boolean => canvas.direction !== 'right' || canvas.hasAttribute('direction');
    const layout = new TreeLayout(context, () => ({
      direction: this.direction ?? (isTurned() ? canvas.direction : 'down'),
      spacing: this.spacing ?? 24,
      layerSpacing: this.layerSpacing ?? 56,
      line: this.line ?? 'smoothstep',
    }));
    const checks = new TreeChecks(context, () => this.accepts as Accepts | undefined);
    const tree = (this.tree = { context, layout, edits: new TreeEdits(context, layout, checks) });
    new Blocks(tree, this.blocks ?? '[data-flow-block]', signal);
    view.addStyles(styles);
    context.use({
      amend: (edit) => amendTree(context, tree.edits, edit),
      check: (edit) => checks.check(edit),
      startDrag: (press) =>
        press.intent === 'move' && !press.event.altKey && layout.forest.has(press.node!)
          ? new BranchDrag(tree, context.scene.nodes.get(press.node!)!, press)
          : undefined,
      afterDraw: foldButtons(tree),
    });
    // `context.use` would read the `commands` only once.
    signal.addEventListener('abort', canvas.use(treeCommands(tree)));
    signal.addEventListener('abort', () => (this.tree = undefined));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-tree': FlowTree;
  }
}
