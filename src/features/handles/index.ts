import { html, nothing, render, svg } from 'lit/html.js';
import {
  centerOf,
  isOnLaneBody,
  rotate,
  type DrawnItem,
  type Extension,
  type ExtensionContext,
  type Point,
} from '../../extend.js';
import { HANDLE_KEYS, handleCommands } from './commands.js';
import { EdgeHandles } from './edge-tools.js';
import { NodeHandles } from './node-tools.js';
import { edgeUnder, spliceDropped } from './splice.js';
import { styles } from './styles.js';

/** Shows the button that deletes the selected item at a diagram point, or with none, hides it. */
function removeButton({ canvas, view, message }: ExtensionContext): (item?: DrawnItem, at?: Point) => void {
  const layer = view.addLayer('diagram');
  const remove = (): void => {
    canvas.focus({ preventScroll: true });
    canvas.run('delete');
  };
  return (item, at) => {
    if (!item || !at) return void (layer.firstElementChild && render(nothing, layer));
    const label = message(`remove-${item.kind}`);
    // The Delete key does what the button does, so the canvas stays one tab stop.
    // prettier-ignore
    render(html`<button type="button" tabindex="-1" part="remove" aria-label=${label} title=${label} @click=${remove}></button>`, layer);
    layer.querySelector('button')!.style.transform = `translate(${at.x}px, ${at.y}px) scale(${1 / view.viewport.zoom})`;
  };
}

/** Below its header, a table has cells and no label. */
function isOnCells(item: DrawnItem, point: Point): boolean {
  if (item.kind !== 'node' || !item.table?.rows.length) return false;
  return rotate(point, centerOf(item), -item.angle).y - item.y >= item.table.header;
}

/** The handles on a selected node or edge, the drags of an edge, the label editor, and `splice`. */
export const handles: Extension = {
  name: 'handles',
  setup(context) {
    const { input, view } = context;
    const [nodes, edges] = [new NodeHandles(context), new EdgeHandles(context)];
    const showButton = removeButton(context);
    const marksOf = (item: DrawnItem): unknown => {
      const box = item.kind === 'edge' && edges.boundaryOf(item);
      if (box)
        return svg`<rect part="boundary" x=${box.x} y=${box.y} width=${box.width} height=${box.height} rx=${6 / view.viewport.zoom}></rect>`;
      const under = item.kind === 'node' && edgeUnder(context, item);
      return under && svg`<path part="splice" d=${context.scene.routeOf(under).path.toSvg()}></path>`;
    };
    view.addStyles(styles);
    context.use({
      commands: handleCommands(context, nodes, edges),
      keys: HANDLE_KEYS,
      handles: (item) => (item.kind === 'node' ? nodes.handlesOf(item) : edges.handlesOf(item)),
      startDrag(press) {
        const edge = context.scene.edges.get(press.edge!);
        return edge ? edges.gestureOn(edge, press) : nodes.gestureOfGrip(press);
      },
      startClick: (press) => nodes.gestureOfGrip(press),
      doubleClick({ node, edge, port, elements, diagram }) {
        const item = port === undefined && context.scene.get((node ?? edge)!);
        if (!item || isOnCells(item, diagram)) return;
        if (item.kind === 'edge' || !isOnLaneBody(item, diagram, elements)) edges.doubleClick(item, elements, diagram);
      },
      afterDraw() {
        const item = input.onlySelected;
        showButton(item, item && (item.kind === 'node' ? nodes.buttonOf(item) : edges.buttonOf(item)));
        view.drawSvg(item && marksOf(item));
      },
      amend({ changes, cause, byPerson }) {
        if (!context.canvas.splice || !byPerson || cause !== 'move') return;
        const { scene } = context;
        const held = changes.flatMap(({ id }) => scene.nodes.get(id) ?? []).filter(({ preview }) => preview);
        if (held.length === 1) spliceDropped(context, held[0]!);
      },
    });
  },
};
