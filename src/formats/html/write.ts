import { isPlaced } from '../../core/model/records.js';
import { layoutHintOf } from '../../core/model/layout-hint.js';
import { schemas } from '../../core/model/fields.js';
import { getField } from '../../core/model/json.js';
import { isNeverDrawn, isPage, isSubgraph } from '../../core/model/structure.js';
import type { Diagram } from '../../core/model/records.js';
import { attributeName, toAttribute } from '../../core/view/attributes.js';
import { objectOf, restOf } from '../common/loose.js';
import { attributesOf } from '../common/markup.js';
import type { Notes } from '../common/notes.js';
import { indented } from '../common/outline.js';

export const KEPT = { nodes: [...schemas.node.keys()].join(' '), edges: [...schemas.edge.keys()].join(' ') };

function tagOf(kind: keyof typeof schemas, record: object, content: string[] = []): string[] {
  const attributes: Record<string, string | undefined> = {
    [`${kind}-id`]: kind === 'port' ? undefined : (getField(record, 'id') as string),
  };
  for (const [name, field] of schemas[kind])
    if (name !== 'ports') attributes[attributeName(name)] = toAttribute(field, getField(record, name)) ?? undefined;
  const [open, close] = [`<flow-${kind}${attributesOf(attributes)}>`, `</flow-${kind}>`];
  return content.length ? [open, ...indented(content), close] : [open + close];
}

/** The kit's own markup. The page must load the kit. */
export function write({ nodes, edges, meta = {} }: Diagram, notes: Notes): string {
  // An attribute is a flag, a number or text, so it cannot hold all that an app may keep under its name.
  if (nodes.some(({ annotation }) => annotation !== undefined && annotation !== true))
    notes.add("Not written: a node's annotation that is not true");
  for (const [name, { syntax, takesAny }] of schemas.node) {
    const isLost = (value: unknown): boolean =>
      value !== undefined && typeof value !== 'string' && typeof value !== syntax;
    if (takesAny && /text|number/.test(syntax) && nodes.some((node) => isLost(getField(node, name))))
      notes.add(`Written as text: a node's ${name} that is not ${syntax === 'text' ? 'text' : 'a number'}`);
  }
  const pageFields = restOf(objectOf(meta.firstPage), 'drawio');
  const firstPage = pageFields && JSON.stringify(pageFields);
  const hint = nodes.every((node) => isPlaced(node) || isNeverDrawn(node)) ? undefined : layoutHintOf(meta);
  const lines = [
    ...nodes.flatMap((node) =>
      tagOf(
        'node',
        node,
        node.ports?.flatMap((port) => tagOf('port', port)),
      ),
    ),
    ...edges.flatMap((edge) => tagOf('edge', edge)),
    ...(nodes.some(isPage) ? ['<flow-pages></flow-pages>'] : []),
    ...(nodes.some(isSubgraph) ? ['<flow-breadcrumbs></flow-breadcrumbs>'] : []),
  ];
  return [
    `<flow-canvas fit${attributesOf({ layout: hint && JSON.stringify(hint), 'first-page': firstPage })}>`,
    ...indented(lines),
    '</flow-canvas>',
    '',
  ].join('\n');
}
