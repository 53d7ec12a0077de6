import { isPlaced } from '../../model/records.js';
import { wishedLayout } from '../../layout/wish.js';
import { schemas } from '../../model/fields.js';
import { getField } from '../../model/json.js';
import type { Diagram } from '../../model/records.js';
import { attributeName, toAttribute } from '../../view/attributes.js';
import { attributesOf } from '../markup.js';
import { indented } from '../outline.js';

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
export function write({ nodes, edges, meta = {} }: Diagram): string {
  const wish = nodes.every(isPlaced) ? undefined : wishedLayout(meta);
  const lines = [
    ...nodes.flatMap((node) =>
      tagOf(
        'node',
        node,
        node.ports?.flatMap((port) => tagOf('port', port)),
      ),
    ),
    ...edges.flatMap((edge) => tagOf('edge', edge)),
  ];
  return [
    `<flow-canvas fit${attributesOf({ layout: wish && JSON.stringify(wish) })}>`,
    ...indented(lines),
    '</flow-canvas>',
    '',
  ].join('\n');
}
