import { toText } from '../../core/model/fields.js';
import { isObject, type Fields } from '../../core/model/json.js';
import type { Strategy } from '../../core/model/records.js';
import { Budget } from '../common/budget.js';
import { inkOf, tintOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { firstText, listOf, lookUp, objectOf, objectsIn, pointOf, restOf } from '../common/loose.js';
import { Network } from '../common/network.js';
import { isCytoscapeElement } from '../json/node-link-lists.js';
import { Stylesheet, type Element } from './cytoscape-style.js';

/** By the name less `round`, since all our corners are a little round. */
const SHAPES: Readonly<Record<string, Strategy>> = {
  rectangle: 'rectangle',
  ellipse: 'ellipse',
  diamond: 'decision',
  hexagon: 'hexagon',
  rhomboid: 'parallelogram',
  barrel: 'database',
  triangle: 'general.triangle',
  octagon: 'general.octagon',
  star: 'general.star',
};

const HEADS: Readonly<Record<string, Strategy>> = {
  none: 'none',
  tee: 'one',
  circle: 'circle',
  diamond: 'diamond',
  vee: 'arrow',
  chevron: 'arrow',
};

/** The desktop program's own bookkeeping. */
const HOUSEKEEPING = 'SUID selected shared_name shared_interaction';

/** Cytoscape's elements, each with the kind that its list gives it. It gives nothing for other JSON. */
export function elementsIn(json: unknown): Fields[] | undefined {
  const { elements, nodes, edges } = objectOf(json);
  const whole = nodes || edges ? json : (elements ?? json);
  if (!isObject(whole)) return objectsIn(whole, 'elements');
  if (whole === json && ![...listOf(nodes), ...listOf(edges)].some(isCytoscapeElement)) return undefined;
  return ['nodes', 'edges'].flatMap((group) => objectsIn(whole[group], group).map((given) => ({ ...given, group })));
}

function elementOf({ group, data: given, classes }: Fields): Element {
  const data = objectOf(given);
  const isEdge = group === undefined ? data.source != null && data.target != null : group === 'edges';
  const names = typeof classes === 'string' ? classes.split(/\s+/) : listOf(classes);
  return { kind: isEdge ? 'edge' : 'node', data, classes: new Set(names) };
}

const headOf = (name: string | undefined): Strategy | undefined => name && (lookUp(HEADS, name) ?? 'classic');

/** `cy.json()`, its `elements` alone, and the `.cyjs` files of the desktop program and of networkx. */
export function readCytoscape(root: Fields, elements: readonly Fields[], draft: Draft): Promise<void> {
  const [network, sheet] = [new Network(draft), new Stylesheet(root.style, draft.file.budget ?? new Budget())];
  for (const [index, given] of elements.entries()) {
    const element = elementOf(given);
    const { data, kind } = element;
    const style = sheet.styleOf(element, given.style ?? given.css);
    const [label, line] = [style('label') ?? style('content'), style(kind === 'edge' ? 'line-style' : 'border-style')];
    const common = {
      label,
      stroke: line === 'dashed' || line === 'dotted' ? line : undefined,
      hidden: style('display') === 'none',
    } as const;
    if (kind === 'edge') {
      const head = headOf(style('target-arrow-shape') ?? style('mid-target-arrow-shape'));
      // Cytoscape draws no heads unless its style asks for them, and most files come without their style.
      const isDirected = head ? head !== 'none' : sheet.isEmpty && root.directed !== false;
      network.edge(restOf(data, `id source target ${HOUSEKEEPING}`) ?? {}, isDirected, {
        ...common,
        id: toText(data.id),
        source: toText(data.source),
        target: toText(data.target),
        markerStart: headOf(style('source-arrow-shape')),
        markerEnd: head === 'classic' ? undefined : head,
        color: inkOf(style('line-color')),
      });
      continue;
    }
    const id = toText(data.id) ?? `node-${index + 1}`;
    const name = style('shape');
    const shape = lookUp(SHAPES, name?.replace(/^round-?/, ''));
    if (name && !shape) draft.lose(`the shape ${name}, which is drawn as a box`, id);
    const fields = { ...restOf(data, `id parent ${HOUSEKEEPING}`), ...pointOf(given.position) };
    network.node(id, fields, {
      ...common,
      parent: firstText(data.parent),
      shape: shape === 'rectangle' ? undefined : shape,
      color: tintOf(style('background-color'), style('border-color')),
      locked: given.locked === true,
    });
  }
  // The shape of a compound node is always a box.
  for (const { parent } of draft.nodes.values()) delete draft.nodes.get(parent!)?.shape;
  const title = firstText(objectOf(root.data).name);
  if (title) draft.meta.title = title;
  return network.finish(false);
}
