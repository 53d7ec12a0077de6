import type { Line } from '../../core/geometry/lines.js';
import type { Direction } from '../../core/geometry/sides.js';
import { Blocks } from './blocks.js';
import { treeCommands } from './commands.js';
import type { Accepts } from './tree-edits.js';
import { FlowError } from '../../core/model/errors.js';
import { choice, INVALID, line, size, type Field } from '../../core/model/fields.js';
import { randomId } from '../../core/model/ids.js';
import { existing } from '../../core/model/operations.js';
import type { NodeRecord, Unnamed } from '../../core/model/records.js';
import { CanvasChild } from '../../elements/canvas-child.js';
import type { CanvasServices } from '../../elements/canvas/services.js';
import { callback } from '../../elements/option-element.js';
import { createSheet } from '../../core/view/style-sheets.js';
import { kitFor } from './kit.js';

const selector: Field = {
  expects: 'a CSS selector',
  syntax: 'text',
  read: (value) => (typeof value === 'string' && CSS.supports(`selector(:is(${value}))`) ? value : INVALID),
};

/**
 * Makes the canvas around it a tree builder. An edge leads from a parent to its child, and no position is stored.
 * It loads on first use: await the canvas's `settled` before calling its methods.
 *
 * @tag flow-tree
 */
export class FlowTree<N = unknown> extends CanvasChild {
  static {
    const direction = choice(['right', 'down', 'left', 'up']);
    this.declareFields({ direction, spacing: size, layerSpacing: size, line, blocks: selector, accepts: callback });
  }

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

  /** Puts a node, or a new one, under a parent or with none among the roots, as one edit. Returns its id. Default `index`: last. */
  attach(node: string | Unnamed<NodeRecord<N>>, parent?: string, index?: number): string {
    if (!this.services) throw new FlowError('no-canvas', '<flow-tree> must be inside a <flow-canvas>.');
    const { tree, edits, view } = kitFor(this.services);
    const store = view.transactions.current;
    const record =
      typeof node === 'object' ? { ...node, id: String(node.id ?? randomId('node')) } : existing(store, 'node', node);
    const above = parent == null ? undefined : String(parent);
    const siblings = tree.forest.childrenOf(above).filter((id) => id !== record.id);
    edits.attach(record, { parent: above, before: siblings[index ?? Infinity] });
    return record.id;
  }

  /** @internal */
  protected start(services: CanvasServices, signal: AbortSignal): void {
    const kit = kitFor(services);
    const { element, settings } = services.view.host;
    const { spacing = 24, layerSpacing = 56, line = 'smoothstep', blocks = '[data-flow-block]' } = this;
    const isTurned = (): boolean => settings.direction !== 'right' || element.hasAttribute('direction');
    kit.edits.accepts = this.accepts as Accepts | undefined;
    kit.tree.configure(() => ({
      direction: this.direction ?? (isTurned() ? settings.direction : 'down'),
      spacing,
      layerSpacing,
      line,
    }));
    const removeCommands = services.extensions.add(treeCommands(kit));
    new Blocks(kit, blocks, signal);
    // A finger on a block must drag it, and not scroll the page.
    const root = element.getRootNode() as Document | ShadowRoot;
    const sheet = createSheet(
      this.ownerDocument,
      `:where(${blocks}){touch-action:none;user-select:none;-webkit-user-select:none;cursor:grab}`,
    );
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    signal.addEventListener('abort', () => {
      root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
      removeCommands();
      kit.tree.configure(undefined);
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-tree': FlowTree;
  }
}
