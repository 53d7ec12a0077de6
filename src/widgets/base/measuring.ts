import { FlowError, type DrawnPort, type FlowCanvas, type NodeRecord, type Size } from '../../extend.js';
import { contextOf } from './canvas-state.js';
import { rememberPorts } from './rendered-ports.js';

/** A node as it will be drawn. Its ports count from its top left. */
export interface Measured extends Size {
  ports: readonly DrawnPort[];
}

/** The options that decide how a node is drawn. */
const PASSED_ON = ['direction', 'nodeTypes', 'messages'] as const;
const OUT_OF_SIGHT = {
  position: 'fixed',
  left: '0',
  top: '0',
  width: '800px',
  height: '600px',
  opacity: '0',
  pointerEvents: 'none',
};
/** How long content may take to come, before the node is taken as it is by then. */
const PATIENCE_MS = 250;

/**
 * Draws a node in a second canvas that nobody sees or hears, since only the browser knows the size of a type's content.
 * That lies inside the first, so that the theme and the page's CSS reach it.
 */
export async function measure(canvas: FlowCanvas, node: Partial<NodeRecord>): Promise<Measured | undefined> {
  const copy = canvas.ownerDocument.createElement('flow-canvas');
  for (const name of PASSED_ON) Object.assign(copy, { [name]: canvas[name] });
  Object.assign(copy, { slot: 'overlay', className: canvas.className, inert: true, dispatchEvent: () => true });
  Object.assign(copy.style, OUT_OF_SIGHT);
  for (const template of canvas.querySelectorAll(':scope > template[data-type]')) copy.append(template.cloneNode(true));
  const definition = node.instanceOf === undefined ? undefined : canvas.graph.getNode(node.instanceOf);
  const id = `${definition?.id}-measured`;
  canvas.append(copy);
  try {
    copy.diagram = { nodes: [...(definition ? [definition] : []), { ...node, id, parent: undefined, x: 0, y: 0 }] };
    await Promise.race([copy.settled, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
    const box = copy.boundsOf(id);
    const { scene } = contextOf(copy);
    const ports = box ? scene.portsOf(scene.nodes.get(id)!) : [];
    rememberPorts(
      canvas,
      node,
      ports.flatMap(({ record, row }) => (row ? [] : record)),
    );
    return box && { width: box.width, height: box.height, ports };
  } catch (error) {
    // The edit that adds such a node says what is wrong with it.
    if (error instanceof FlowError) return undefined;
    throw error;
  } finally {
    // Content is told to clean up only when its node goes.
    copy.diagram = { nodes: [] };
    copy.elementOf(id);
    copy.remove();
  }
}
