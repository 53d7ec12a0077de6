import { IdMaker } from '../../core/model/ids.js';
import { withDefinition } from '../../core/model/instances.js';
import { checkRecordCount, MAX_DEPTH, tooDeep } from '../../core/model/limits.js';
import { describe } from '../../core/model/read-record.js';
import type { Diagram, EdgeRecord, NodeRecord } from '../../core/model/records.js';
import { lookupOf, type ScopePart } from '../../core/model/scope-parts.js';
import { scopeOf, scopesAround, scopesOfEdge } from '../../core/model/scopes.js';
import { isDefinition } from '../../core/model/structure.js';
import { definitionOf } from '../../core/model/subgraph-parts.js';
import type { Notes } from '../common/notes.js';

/** What is in each definition, by its id, and under `undefined` all else. */
function splitOffDefinitions(diagram: Diagram, notes: Notes): Map<string | undefined, ScopePart> {
  const records = lookupOf(diagram);
  const ids = [undefined, ...diagram.nodes.filter(isDefinition).map(({ id }) => id)];
  const parts = new Map<string | undefined, ScopePart>(ids.map((id) => [id, { nodes: [], edges: [] }]));
  const partAround = (scope: string | undefined): ScopePart =>
    parts.get(scopesAround(records, scope).at(-1)) ?? parts.get(undefined)!;
  for (const node of diagram.nodes) if (!isDefinition(node)) partAround(scopeOf(records, node.id)).nodes.push(node);
  for (const edge of diagram.edges) {
    const [part, ...others] = scopesOfEdge(records, edge).map(partAround);
    if (others.every((other) => other === part)) part!.edges.push(edge);
    else notes.add('Not written: an edge that crosses the border of a shared subgraph', edge.id);
  }
  return parts;
}

/** A document with no definitions, in which each instance is a subgraph with a copy of the inside. A copy's id is `instance/original`. */
export function withInstancesExpanded(diagram: Diagram, notes: Notes): Diagram {
  const records = lookupOf(diagram);
  const parts = splitOffDefinitions(diagram, notes);
  const maker = IdMaker.remembering((id) => !!(records.nodes.get(id) ?? records.edges.get(id)));
  const whole: Diagram = { ...diagram, nodes: [], edges: [] };
  const unused = new Set(parts.keys());

  const copyInto = (instance: string, definition: string): ScopePart => {
    const { nodes, edges } = parts.get(definition)!;
    const ids = new Map([...nodes, ...edges].map(({ id }) => [id, maker.like(`${instance}/${id}`)]));
    ids.set(definition, instance);
    const copy = <R extends NodeRecord | EdgeRecord>(record: R): R => {
      const fields = { ...(record as object) } as Record<string, string | undefined>;
      for (const link of ['id', 'parent', 'source', 'target']) fields[link] = ids.get(fields[link]!) ?? fields[link];
      return fields as unknown as R;
    };
    return { nodes: nodes.map(copy), edges: edges.map(copy) };
  };
  /** `around` are the definitions that this part is a copy inside of. */
  const add = ({ nodes, edges }: ScopePart, around: readonly string[]): void => {
    checkRecordCount(whole.nodes.length + whole.edges.length + nodes.length + edges.length);
    for (const edge of edges) whole.edges.push(edge);
    for (const node of nodes) {
      const definition = definitionOf(node, (id) => records.nodes.get(id));
      if (!definition) {
        whole.nodes.push(node);
        continue;
      }
      const own = { ...withDefinition(node, definition), instanceOf: undefined, portRows: undefined };
      const isEndless = around.includes(definition.id);
      whole.nodes.push(isEndless ? own : { ...own, group: true, nested: true });
      unused.delete(definition.id);
      if (around.length >= MAX_DEPTH) throw tooDeep(describe('node', node.id), node.id);
      if (isEndless) notes.add('Not written: the inside of an instance that is in its own definition', node.id);
      else add(copyInto(node.id, definition.id), [...around, definition.id]);
      notes.add('Written as a copy of its shared subgraph: an instance', node.id);
    }
  };
  add(parts.get(undefined)!, []);
  for (const id of unused) if (id !== undefined) notes.add('Not written: a shared subgraph that nothing uses', id);
  return whole;
}
