import {
  boxAround,
  centerOf,
  middleOfSide,
  pickArgument,
  type Command,
  type DrawnNode,
  type EdgeRecord,
  type ExtensionContext,
  type Point,
  type Side,
  type Size,
} from '../../extend.js';
import { addNodeIn, addToName, isEditable, likelySize, type NodeTemplate } from '../base/adding.js';
import { fitOf, showWhyNoneFits } from '../base/connecting.js';
import { openArea } from '../base/adding/open-area.js';
import { ARROW_ROOM } from '../base/adding/places.js';
import { entriesFor, type Entry } from '../base/items.js';
import { OUTWARD } from '../base/outward.js';
import { Popup } from '../base/popup.js';
import { shownSetGroups } from '../base/shape-sets.js';
import { pickers, type PaletteItem } from '../base/stock.js';
import { say } from '../base/words.js';
import { onwardSide, placeAtDrop, placeBeside, type Place } from './beside.js';
import { changeShape, isOnlyShape, nextAfter, sized } from './shapes.js';
import { canLead, outputOf } from './spots.js';

/** Adds nodes that are connected to another, and asks which shape where that is open. */
export class Adder {
  private popup: Popup | undefined;

  constructor(
    private readonly context: ExtensionContext,
    /** Where its menu goes. */
    private readonly root: ShadowRoot,
    private readonly itemsOf: () => PaletteItem[],
  ) {
    context.signal.addEventListener('abort', () => this.popup?.close(true));
  }

  get isAsking(): boolean {
    return !!this.popup;
  }

  get commands(): Record<string, Command> {
    const { context } = this;
    const { canvas, input } = context;
    const selected = (): DrawnNode | undefined =>
      input.onlySelected?.kind === 'node' ? input.onlySelected : undefined;
    const leader = (): DrawnNode | undefined => (selected() && canLead(context, selected()!) ? selected() : undefined);
    const canAdd = (): boolean => isEditable(canvas) && this.itemsOf().length > 0;
    const shapes = (): PaletteItem[] => this.itemsOf().filter(({ node }) => isOnlyShape(node));
    const named = (): PaletteItem[] => [...shapes(), ...shownSetGroups(canvas).flatMap(({ items }) => items)];
    return {
      'add-connected': {
        can: () => canAdd() && !!leader(),
        run: (side = onwardSide(context, leader()!)) => {
          pickArgument(OUTWARD, 'add-connected', side);
          this.addBeside(leader()!, side as Side);
        },
      },
      'add-node': {
        overrides: () => !pickers.has(canvas),
        can: canAdd,
        run: (options) => {
          const { at } = (options ?? {}) as { at?: Point };
          const node = at ? undefined : leader();
          if (node) this.askBeside(node, onwardSide(context, node));
          else
            this.ask(this.itemsOf(), at ?? centerOf(openArea(canvas)), (chosen) =>
              addToName(canvas, sized(context, chosen), at),
            );
        },
      },
      'change-shape': {
        can: () => {
          const record = selected()?.record;
          return isEditable(canvas) && !!record && !record.locked && isOnlyShape(record) && shapes().length > 1;
        },
        run: () => {
          const node = selected()!;
          const change = (to: NodeTemplate): void => void (node.removed || changeShape(context, node, to, named()));
          this.ask(shapes(), middleOfSide(node.bounds, 'right'), change, isOnlyShape);
        },
      },
    };
  }

  /** Adds the usual node on a side of another. */
  addBeside(from: DrawnNode, side: Side): void {
    const edge = this.edgeFrom(from, side);
    const node = nextAfter(this.context, from.id, this.itemsFor(edge));
    if (node) this.addConnected(node, edge, (size) => placeBeside(this.context, from, side, size));
  }

  /** Asks for the shape first. */
  askBeside(from: DrawnNode, side: Side): void {
    const edge = this.edgeFrom(from, side);
    this.ask(
      this.itemsFor(edge),
      middleOfSide(from.bounds, side),
      (node) => this.addConnected(node, edge, (size) => placeBeside(this.context, from, side, size)),
      (node) => !!fitOf(this.context.canvas, node, edge),
    );
  }

  /** Asks for the shape that goes where an edge was let go. */
  askAtDrop(from: DrawnNode, edge: EdgeRecord, point: Point): void {
    this.ask(
      this.itemsFor(edge),
      point,
      (node) => this.addConnected(node, edge, (size) => placeAtDrop(this.context, from, point, size)),
      (node) => !!fitOf(this.context.canvas, node, edge),
    );
  }

  private edgeFrom(node: DrawnNode, side: Side): Partial<EdgeRecord> {
    return { source: node.id, sourcePort: outputOf(this.context, node, side) ?? outputOf(this.context, node) };
  }

  /** The items that the loose end of an edge fits. If there are none, the person is told why. */
  private itemsFor(edge: Partial<EdgeRecord>): PaletteItem[] {
    const { canvas } = this.context;
    const all = this.itemsOf();
    const fitting = all.filter(({ node }) => fitOf(canvas, node, edge));
    if (all.length && !fitting.length)
      showWhyNoneFits(
        canvas,
        all.map(({ node }) => node),
        edge,
      );
    return fitting;
  }

  private addConnected(chosen: NodeTemplate, edge: Partial<EdgeRecord>, placeFor: (size: Size) => Place): void {
    const { canvas, graph, scene } = this.context;
    // Somebody else may have deleted it while the menu was open.
    if (!graph.getNode(edge.source!)) return;
    const from = scene.nodes.get(edge.source!)!;
    const node = sized(this.context, chosen);
    // A type's content decides its size, and another of that type is the best guess.
    const isAlike = node.type !== undefined && node.type === from.record.type;
    const size = isAlike
      ? { width: node.width ?? from.width, height: node.height ?? from.height }
      : likelySize(canvas, node);
    const { box, parent } = placeFor(size);
    addNodeIn(canvas, node, box, { parent, edge, margin: ARROW_ROOM, isNamed: true });
  }

  /** Opens a menu of shapes at a diagram point. Each set that a palette shows has a submenu, of those that `fit`. */
  private ask(
    items: readonly PaletteItem[],
    at: Point,
    choose: (node: NodeTemplate) => void,
    fit: (node: NodeTemplate) => boolean = () => true,
  ): void {
    const { canvas } = this.context;
    this.popup?.close(true);
    if (!items.length) return;
    const entriesOf = (some: readonly PaletteItem[]): Entry[] =>
      entriesFor(canvas, some).map((entry, index) => ({ ...entry!, run: () => choose(some[index]!.node) }));
    const sets = shownSetGroups(canvas).flatMap(({ label, items: all }): Entry[] => {
      const fitting = all.filter(({ node }) => fit(node));
      return fitting.length
        ? [{ ...entriesFor(canvas, [{ label, items: fitting }])[0]!, entries: entriesOf(fitting) }]
        : [];
    });
    const entries = [...entriesOf(items), ...(sets.length ? [null, ...sets] : [])];
    this.popup = new Popup(this.root, entries, {
      label: say(canvas, 'palette'),
      anchor: () => boxAround(canvas.toClientPoint(at)),
      placement: 'right-start',
      onClose: (isDismissed) => {
        this.popup = undefined;
        if (!isDismissed) canvas.focus({ preventScroll: true });
      },
    });
    this.popup.focusFirst();
  }
}
