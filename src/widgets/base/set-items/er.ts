import type { SetItem } from './item.js';

export const items: SetItem[] = [
  { name: 'Entity', shape: { name: 'rectangle', radius: 4 }, keywords: 'chen', width: 128, height: 56 },
  { name: 'Weak entity', shape: 'er.weakEntity', keywords: 'chen' },
  { name: 'Associative entity', shape: 'er.associative', keywords: 'chen', width: 168, height: 96 },
  { name: 'Relationship', shape: 'decision', keywords: 'chen diamond', width: 184, height: 84 },
  { name: 'Identifying relationship', shape: 'er.identifying', keywords: 'chen weak diamond', width: 184, height: 104 },
  { name: 'Attribute', shape: 'ellipse', keywords: 'chen', width: 128, height: 56 },
  {
    name: 'Key attribute',
    shape: 'ellipse',
    keywords: 'chen primary',
    width: 144,
    height: 56,
    textDecoration: 'underline',
  },
  { name: 'Derived attribute', shape: 'ellipse', keywords: 'chen', width: 128, height: 64, stroke: 'dashed' },
  { name: 'Multivalued attribute', shape: 'er.multivalued', keywords: 'chen', width: 144, height: 72 },
];
