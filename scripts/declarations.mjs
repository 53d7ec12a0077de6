import ts from 'typescript';

export const isOwn = (node) => !node.getSourceFile().fileName.includes('node_modules');

/** Private, or marked `@internal`. */
export const isHidden = (declaration) =>
  ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private ||
  (declaration.name && ts.isPrivateIdentifier(declaration.name)) ||
  ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');
