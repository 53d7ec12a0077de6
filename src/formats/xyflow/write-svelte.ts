import type { Diagram } from '../../core/model/records.js';
import type { Notes } from '../common/notes.js';
import { asJson } from '../common/outline.js';
import { cssOf } from './style.js';
import { flowOf, type Item } from './write.js';

export { KEPT } from './write.js';

const forSvelte = ({ style, className, ...rest }: Item): object => ({
  ...rest,
  style: style && cssOf(style),
  class: className,
});

/** Svelte Flow differs from React Flow in that its `style` is text, and its `className` is `class`. */
export async function write(diagram: Diagram, notes: Notes): Promise<string> {
  const { nodes, edges, viewport } = await flowOf(diagram, notes);
  return asJson({ nodes: nodes.map(forSvelte), edges: edges.map(forSvelte), viewport });
}
