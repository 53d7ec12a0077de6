// Every name that a program can depend on, one to a line, so that a line that goes is a program that breaks.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { isHidden, isOwn } from './declarations.mjs';

const isPublic = (node) =>
  isOwn(node) && !isHidden(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Protected);

/** A type's members, or the words that it may be. */
function membersOf(checker, symbol) {
  const isType = symbol.flags & ts.SymbolFlags.Type;
  const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  const names = (type.isUnion() ? type.types : [type]).flatMap((each) =>
    each.isStringLiteral()
      ? `"${each.value}"`
      : each.getProperties().flatMap(({ name, declarations }) => (declarations?.every(isPublic) ? name : [])),
  );
  return [...new Set(names)];
}

function exportLines() {
  const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports);
  const sourceOf = ({ types }) => types?.replace('./dist', 'src').replace('.d.ts', '.ts');
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const seen = new Set();
  return entries.flatMap(([entry, target]) => {
    const file = sourceOf(target) && program.getSourceFile(sourceOf(target));
    const lines = (file ? checker.getExportsOfModule(checker.getSymbolAtLocation(file)) : []).flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      // A wrapper's props are its element's.
      const isListed =
        seen.size === seen.add(symbol).size || (/^Flow/.test(alias.name) && /frameworks/.test(file.fileName));
      const members = isListed ? [] : membersOf(checker, symbol);
      return [`${entry} ${alias.name}`, ...members.map((member) => `${entry} ${alias.name} ${member}`)];
    });
    return [entry, ...lines];
  });
}

const LISTS = {
  attributes: 'attribute',
  events: 'event',
  slots: 'slot',
  cssParts: 'part',
  cssProperties: 'css',
  cssStates: 'state',
};

export function apiReport(elements) {
  const ofElements = elements.flatMap((element) => [
    `<${element.tagName}>`,
    ...Object.entries(LISTS).flatMap(([list, word]) =>
      (element[list] ?? []).map(({ name }) => `<${element.tagName}> ${word} ${name || '(default)'}`),
    ),
  ]);
  return [...new Set([...exportLines(), ...ofElements])].sort();
}
