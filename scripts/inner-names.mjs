import { posix } from 'node:path';
import ts from 'typescript';
import { isHidden, isOwn } from './declarations.mjs';

function walk(node, visit) {
  visit(node);
  node.forEachChild((child) => walk(child, visit));
}

/** The names of all members that a user can reach from the entry's exports. */
function publicNames(checker, entry) {
  const names = new Set();
  const seen = new Set();
  const follow = (symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? [])
      if (isOwn(declaration) && !seen.has(declaration)) read(declaration);
  };
  const read = (node) => {
    seen.add(node);
    if (ts.isBlock(node) || ((ts.isClassElement(node) || ts.isParameter(node)) && isHidden(node))) return;
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      if (parent.name !== node) follow(checker.getSymbolAtLocation(node));
      else if (!ts.isParameter(parent) || ts.isParameterPropertyDeclaration(parent, parent.parent))
        names.add(node.text);
    }
    node.forEachChild(read);
  };
  checker.getExportsOfModule(checker.getSymbolAtLocation(entry)).forEach(follow);
  return names;
}

/** The scripts of other people's that go into the bundles. The minifier sees their members too. */
const LIBRARIES = [
  'lit-html/lit-html.js',
  '@lit/context/lib/context-request-event.js',
  'svg-pathdata/dist',
  'd3-hierarchy/src',
  'idb-keyval/dist/index.js',
];

function wordsOfLibraries() {
  const files = LIBRARIES.map((path) => `node_modules/${path}`).flatMap((path) =>
    path.endsWith('.js') ? path : ts.sys.readDirectory(path, ['.js']),
  );
  return files.flatMap((file) => ts.sys.readFile(file).match(/(?<=[.{,;}\s])[\w$]+/g));
}

/** The member that a node reads, writes or overrides: its name, and the type that should have it. */
function memberUse(checker, node) {
  const { name, parent } = node;
  if (ts.isPropertyAccessExpression(node)) return [name.text, checker.getTypeAtLocation(node.expression)];
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(parent) && !node.dotDotDotToken)
    return [(node.propertyName ?? name).text, checker.getTypeAtLocation(parent)];
  if (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(parent) && name?.text)
    return [name.text, checker.getContextualType(parent)];
  return undefined;
}

/** Whether a string is the key in a type such as `Node['ports']`, of which nothing is left in the script. */
function isTypeIndex({ parent }) {
  return ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent);
}

/** The declarations of a member, in each type of a union. */
function declarationsOf(checker, name, type) {
  const known = type?.getNonNullableType();
  return (known?.isUnion() ? known.types : known ? [known] : []).flatMap(
    (each) => checker.getApparentType(each).getProperty(name)?.declarations ?? [],
  );
}

/** The files whose code is in the main script. */
function mainFiles(program) {
  const files = new Set([program.getSourceFile('src/index.ts')]);
  for (const { statements, fileName } of files) {
    for (const { moduleSpecifier, importClause, isTypeOnly } of statements) {
      if (!moduleSpecifier?.text.startsWith('.') || isTypeOnly || importClause?.isTypeOnly) continue;
      files.add(program.getSourceFile(posix.join(fileName, '..', moduleSpecifier.text.replace(/js$/, 'ts'))));
    }
  }
  return files;
}

/**
 * The member names that only the kit's own code uses, those that the main script uses most first. A minifier may shorten them. A name is left
 * out if it is public, is used on an object of the platform's or a library's, is spelt in a string, is a key in a
 * table or in a document's JSON, or is exported by a part that loads later.
 */
export function innerNames() {
  const { options, fileNames: all } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
  // These are built with their names as they are.
  const fileNames = all.filter(
    (name) => !/src\/(widgets|editor|tailwind|cdn|embed|frameworks|features\/collab(?!\/link))\b/.test(name),
  );
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  // The layout engines, the makers of pictures and the shared rooms are not shortened, so what they are handed counts as public.
  const entries = fileNames
    .filter((name) => /src\/(\w+|features\/layout\/job|image\/image-exporter|features\/collab\/link)\.ts$/.test(name))
    .map((name) => program.getSourceFile(name));
  const reserved = new Set(entries.flatMap((entry) => [...publicNames(checker, entry)]));
  const [members, ofClasses, foreign] = [new Set(), new Set(), new Set()];
  const [uses, main] = [new Map(), mainFiles(program)];
  for (const file of program.getSourceFiles()) {
    walk(file, (node) => {
      const name = node.name?.text;
      const isOfClass = ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);
      if (name && (isOfClass || ts.isTypeElement(node))) (isOwn(file) ? members : foreign).add(name);
      if (!isOwn(file)) return;
      if (isOfClass) ofClasses.add(name);
      if (ts.isStringLiteralLike(node) && !isTypeIndex(node)) reserved.add(node.text);
      const isWritten =
        isOfClass ||
        ts.isPropertyAccessExpression(node) ||
        ts.isObjectLiteralElement(node) ||
        ts.isBindingElement(node);
      if (isWritten && main.has(file)) uses.set(name, (uses.get(name) ?? 0) + 1);
      const [used, holder] = memberUse(checker, node) ?? [];
      const declarations = used ? declarationsOf(checker, used, holder) : [];
      const isTable = ts.isObjectLiteralElement(node) || holder?.getNonNullableType().getStringIndexType();
      if (declarations.length ? !declarations.every(isOwn) : isTable || foreign.has(used)) reserved.add(used);
      if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
        for (const each of checker.getExportsOfModule(checker.getSymbolAtLocation(node.arguments[0])))
          reserved.add(each.name);
      }
    });
  }
  // An interface of the kit's may describe an object of the platform's. A class is always the kit's own.
  const libraryWords = new Set(wordsOfLibraries());
  for (const name of foreign) if (!ofClasses.has(name) || libraryWords.has(name)) reserved.add(name);
  // The browser looks these up by name.
  const isHook = (name) => /^(form[A-Z].*|.*Callback|observedAttributes|then|next|toJSON|toString)$/.test(name);
  return [...members]
    .filter((name) => !reserved.has(name) && !isHook(name))
    .sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
}
