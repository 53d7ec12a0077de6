import * as bundled from 'elkjs/lib/elk.bundled.js';

type Library = typeof bundled.default;

// Vite's dev server hands a worker this file as it is, and it then sets a global in place of exporting.
const ELK = (bundled.default as Library | undefined) ?? (globalThis as unknown as { ELK: Library }).ELK;
let elk: InstanceType<Library> | undefined;

/** Has the Eclipse Layout Kernel lay out a graph, on this thread. */
export function runElk(graph: bundled.ElkNode): Promise<bundled.ElkNode> {
  return (elk ??= new ELK()).layout(graph);
}
