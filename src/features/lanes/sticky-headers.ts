import {
  endOf,
  headerLookOf,
  html,
  isLane,
  OTHER_AXIS,
  overlaps,
  render,
  SIZE_KEY,
  stackAxisOf,
  type Axis,
  type Box,
  type DrawnNode,
  type ExtensionContext,
} from '../../extend.js';

/** A header that is shown at the border of the view, in place of one that has left it. Its box is in the diagram. */
interface Stuck {
  node: DrawnNode;
  box: Box;
}

/** Further out, no header can be read. */
const LEAST_ZOOM = 0.25;
/** Headers may take this share of the view's width or height. */
const LARGEST_SHARE = 0.4;

/** Keeps the headers of pools and lanes in view, for as long as the rest of them is. */
export class StickyHeaders {
  private readonly layer: HTMLElement;
  private shown = 0;

  constructor(private readonly context: ExtensionContext) {
    this.layer = context.view.addLayer('diagram');
    // A screen reader has the lanes themselves.
    this.layer.ariaHidden = 'true';
  }

  draw(): void {
    const { context, layer } = this;
    const stuck = context.view.viewport.zoom < LEAST_ZOOM ? [] : [...this.stuckOn('y'), ...this.stuckOn('x')];
    if (!stuck.length && !this.shown) return;
    this.shown = stuck.length;
    const headerOf = ({ node }: Stuck): unknown =>
      html`<div part="lane-header" data-flow-for=${node.id}><span>${node.record.label}</span></div>`;
    render(stuck.map(headerOf), layer);
    stuck.forEach((each, index) => this.place(layer.children[index] as HTMLElement, each));
  }

  /** Those at the view's left for `x`, or at its top for `y`. Only the nodes on that border are looked at. */
  private stuckOn(axis: Axis): Stuck[] {
    const { scene, view } = this.context;
    const area = view.visibleArea;
    const [length, across] = [SIZE_KEY[axis], OTHER_AXIS[axis]];
    const stuck: Stuck[] = [];
    /** `from` is where the headers that are further out end. */
    const visit = (node: DrawnNode, from: number): void => {
      if (node.hidden || !node.laneHeader || !overlaps(node, area) || node[axis] >= from) return;
      const { side, size } = node.laneHeader;
      const isCollapsed = !!node.record.collapsed;
      const sticks = isCollapsed ? stackAxisOf(node.parent!.record) === across : (side === 'left') === (axis === 'x');
      const thickness = isCollapsed ? Math.min(endOf(node, axis), endOf(area, axis)) - from : size;
      if (sticks && thickness > 0 && (isCollapsed || from + size <= area[axis] + area[length] * LARGEST_SHARE)) {
        // It is cut to the view, so that its text is in the middle of what is seen of it.
        const start = Math.max(node[across], area[across]);
        const end = Math.min(endOf(node, across), endOf(area, across));
        const box = { ...area, [axis]: Math.min(from, endOf(node, axis) - thickness), [length]: thickness };
        stuck.push({ node, box: { ...box, [across]: start, [SIZE_KEY[across]]: end - start } });
        from += thickness;
      }
      for (const child of node.record.stack ? scene.childrenOf(node) : []) visit(child, from);
    };
    for (const node of scene.nodesIn({ ...area, [length]: 1 })) if (!isLane(node)) visit(node, area[axis]);
    // A pool's lies over those of its lanes, as they leave the view.
    return stuck.reverse();
  }

  private place(element: HTMLElement, { node, box }: Stuck): void {
    const { style, classList } = element;
    const isUpright = node.laneHeader!.side === 'left';
    for (const [name, value] of Object.entries(headerLookOf(this.context.scene, node))) style.setProperty(name, value);
    // A line takes the pixel before the border that it is on, as a lane's own does.
    style.width = `${(isUpright ? box.height : box.width) + 1}px`;
    style.height = `${(isUpright ? box.width : box.height) + 1}px`;
    style.transform = isUpright
      ? `translate(${box.x - 1}px, ${endOf(box, 'y')}px) rotate(-90deg)`
      : `translate(${box.x - 1}px, ${box.y - 1}px)`;
    classList.toggle('collapsed', !!node.record.collapsed);
    classList.toggle('selected', this.context.input.onlySelected === node);
  }
}
