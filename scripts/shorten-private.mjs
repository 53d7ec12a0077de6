// A minifier leaves the names of members alone, since it cannot know who uses them. TypeScript's `private` tells.
import { readFileSync } from 'node:fs';

const PRIVATE = /\bprivate\s+(?:(?:readonly|async|get|set)\s+)*\*?(?!constructor\b)(\w+)/g;
const CLASS_MEMBER = /^(PropertyDefinition|MethodDefinition)$/;

function* nodesIn(node, parent) {
  if (!node || typeof node !== 'object') return;
  if (node.type) yield [node, parent];
  for (const child of Object.values(node)) yield* nodesIn(child, node.type ? node : parent);
}

/** Where each name is written as a member of `this`. A name that the file also uses in any other way is left out. */
function ownUsesIn(program) {
  const [uses, foreign, fromThis] = [new Map(), new Set(), new Set()];
  for (const [node, parent] of nodesIn(program)) {
    if (node.type === 'VariableDeclarator' && node.init?.type === 'ThisExpression') fromThis.add(node.id);
    if (node.type === 'Literal') foreign.add(node.value);
    const key = node.computed ? undefined : node.type === 'MemberExpression' ? node.property : node.key;
    if (key?.type !== 'Identifier') continue;
    const isOwn = CLASS_MEMBER.test(node.type) || node.object?.type === 'ThisExpression' || fromThis.has(parent);
    if (isOwn) uses.set(key.name, [...(uses.get(key.name) ?? []), { key, isShorthand: node.shorthand }]);
    else foreign.add(key.name);
  }
  return [...uses].filter(([name]) => !foreign.has(name));
}

/**
 * Gives short names to the private members of classes. Only a file with one class that extends nothing is changed, so
 * that no two classes in a line of descent can come to share a name.
 */
export const shortenPrivate = {
  name: 'shorten-private',
  enforce: 'post',
  transform: {
    filter: { id: /^[^\0]*\.ts$/, code: /\bclass\b/ },
    handler(code, id, { magicString }) {
      const names = new Set([...readFileSync(id, 'utf8').matchAll(PRIVATE)].map(([, name]) => name));
      const program = this.parse(code);
      const classes = [...nodesIn(program)].filter(([{ type }]) => /^Class(Declaration|Expression)$/.test(type));
      if (classes.length !== 1 || classes[0][0].superClass) return null;
      const own = ownUsesIn(program).filter(([name]) => names.has(name));
      for (const [index, [name, uses]] of own.entries()) {
        const short = `$${index.toString(36)}`;
        for (const { key, isShorthand } of uses)
          magicString.overwrite(key.start, key.end, isShorthand ? `${short}: ${name}` : short);
      }
      return { code: magicString };
    },
  },
};
