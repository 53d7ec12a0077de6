import ts from 'typescript';

/**
 * Writes `const [a, b] = [x, y]` as `const a = x, b = y`. Until an engine has optimised a function, the former makes an
 * array and an iterator each time, and the first picture of a diagram is drawn before that. Lines keep their numbers.
 */
export function splitDeclarations(code) {
  const file = ts.createSourceFile('source.ts', code, ts.ScriptTarget.Latest);
  const found = [];
  const visit = (node) => {
    const { name, initializer } = node;
    const isPair =
      ts.isVariableDeclaration(node) &&
      ts.isArrayBindingPattern(name) &&
      initializer &&
      ts.isArrayLiteralExpression(initializer) &&
      name.elements.length === initializer.elements.length &&
      name.elements.every((each) => each.name && !each.initializer && !each.dotDotDotToken) &&
      !initializer.elements.some(ts.isSpreadElement);
    if (isPair) found.push(node);
    else node.forEachChild(visit);
  };
  visit(file);
  return found.reduceRight((text, node) => {
    const values = node.initializer.elements;
    const split = node.name.elements
      .map((each, index) => `${each.getText(file)} = ${values[index].getText(file)}`)
      .join();
    const lost = node.getText(file).split('\n').length - split.split('\n').length;
    return text.slice(0, node.getStart(file)) + '\n'.repeat(lost) + split + text.slice(node.end);
  }, code);
}
