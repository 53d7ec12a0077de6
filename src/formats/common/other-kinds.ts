/* eslint-disable no-control-regex -- The signs of binary files have control characters. */
import { quote, type FlowError } from '../../core/model/errors.js';
import { isObject, type Fields } from '../../core/model/json.js';
import { at, broken, listOf } from './loose.js';

// Files that people may take for diagrams, so that a refusal can say what the file is.

type Kinds = readonly (readonly [sign: RegExp, kind: string])[];

/** Words that follow "This is". */
const noDiagram = (what: string): string => `${what}, not a diagram.`;
const unreadable = (what: string, advice = ''): string => `${what}, which cannot be opened here. ${advice}`.trim();
const THROUGH_DRAWIO = 'Import it into draw.io, and save it as .drawio.';
const AS_CSV = 'If it lists nodes or edges, save it as CSV.';

const kindOf = (kinds: Kinds, text: string): string | undefined => kinds.find(([sign]) => sign.test(text))?.[1];

/** By the first bytes, each as one character. */
const BINARY: Kinds = [
  [/^%PDF-?/, noDiagram('a PDF')],
  [/^\xFF\xD8\xFF/, noDiagram('a JPEG picture')],
  [/^GIF8[79]a/, noDiagram('a GIF picture')],
  [/^RIFF[^]{4}WEBP/, noDiagram('a WebP picture')],
  [/^BM[^]{4}\0{4}/, noDiagram('a BMP picture')],
  [/^(II\*\0|MM\0\*)/, noDiagram('a TIFF picture')],
  [/^\0[^]{3}ftyp(hei|mif1|avif)/, noDiagram('a HEIC or AVIF picture')],
  [/^(\0[^]{3}ftyp|RIFF[^]{4}(WAVE|AVI )|OggS\0|ID3[^]\0)/, noDiagram('a sound or a video')],
  [/^SQLite format 3\0/, noDiagram('an SQLite database')],
  [/^\xD0\xCF\x11\xE0/, unreadable('an older Office file, such as .xls, .doc or .vsd', AS_CSV)],
  [/^(7z\xBC\xAF|Rar!\x1A)/, unreadable('an archive', 'Unpack it first.')],
  [/^\x1F\x8B/, 'compressed with gzip. Unpack it first.'],
];

/** By the names of the files in a zip archive. */
const ZIPPED: Kinds = [
  [/visio\/document\.xml/, unreadable('a Visio drawing', THROUGH_DRAWIO)],
  [/xl\/workbook\./, unreadable('an Excel workbook', AS_CSV)],
  [/word\/document\.xml/, noDiagram('a Word document')],
  [/ppt\/presentation\.xml/, noDiagram('a PowerPoint presentation')],
  [/opendocument\.spreadsheet/, unreadable('an OpenDocument spreadsheet', AS_CSV)],
  [/vnd\.oasis\.opendocument/, unreadable('an OpenDocument file')],
];

/** By the name of the root element, less its prefix. */
const XML: Kinds = [
  [/^html$/i, noDiagram('a web page')],
  [/^(head|body|div|p|h[1-6]|table|img|picture)$/i, noDiagram('HTML')],
  [/^flow-(canvas|editor)$/, unreadable('markup for a web page', 'Open the diagram as it was saved, in JSON.')],
  [/^svg$/, 'an SVG picture with no diagram in it.'],
  [/^gexf$/, unreadable('a GEXF graph')],
  [/^XMI$/, unreadable('a UML model in XMI')],
  [/^VisioDocument$/, unreadable('a Visio drawing', THROUGH_DRAWIO)],
  [/^mxlibrary$/, noDiagram('a library of shapes for draw.io')],
  [/^(kml|gpx)$/, noDiagram('a map in KML or GPX')],
];

const TEXT: Kinds = [
  [/^\s*<!doctype html/i, noDiagram('a web page')],
  [/^\s*\{\\rtf/, noDiagram('a document in Rich Text Format')],
  [/^\s*\[\s*("|[\d.-]+\s*,)/, noDiagram('a list in JSON')],
  [/^\s*\/[/*][^]*?\n[ \t]*\{\s*"/, 'JSON with a comment before it, which JSON does not allow. Take the comment out.'],
  [/^%!PS/, noDiagram('a PostScript file')],
  [/^@start(uml|mindmap|wbs|gantt)/m, unreadable('a PlantUML diagram')],
  [/^version https:\/\/git-lfs/, "Git LFS's pointer to a file, not the file itself. Fetch that with git lfs pull."],
];

const has = (root: Fields, ...names: string[]): boolean => names.every((name) => name in root);
const hasAny = (root: Fields, ...names: string[]): boolean => names.some((name) => name in root);
const hasType = (root: Fields, types: RegExp): boolean => typeof root.type === 'string' && types.test(root.type);

const JSON_KINDS: readonly (readonly [isIt: (root: Fields) => boolean, kind: string])[] = [
  [(root) => has(root, 'nbformat') || !!at(listOf(root.cells)[0], 'cell_type'), noDiagram('a Jupyter notebook')],
  [(root) => hasType(root, /^excalidrawlib$/), noDiagram('a library of shapes for Excalidraw')],
  [(root) => has(root, 'tldrawFileFormatVersion') || has(root, 'store', 'schema'), unreadable('a tldraw drawing')],
  [(root) => has(root, 'stage') && /gliffy/.test(String(root.contentType)), unreadable('a Gliffy diagram')],
  [(root) => has(root, 'nodeDataArray'), unreadable('a GoJS model')],
  [(root) => hasType(root, /^(Feature(Collection)?|GeometryCollection)$/), noDiagram('a GeoJSON map')],
  [(root) => has(root, 'type', 'coordinates'), noDiagram('a GeoJSON map')],
  [(root) => hasType(root, /^Topology$/), noDiagram('a TopoJSON map')],
  [(root) => !!at(root, 'asset', 'version'), noDiagram('a 3D model in glTF')],
  [(root) => has(root, 'lockfileVersion'), noDiagram("npm's package-lock.json")],
  [
    (root) =>
      hasAny(root, 'dependencies', 'devDependencies', 'scripts', 'main') && hasAny(root, 'name', 'private', 'version'),
    noDiagram("a program's package.json"),
  ],
  [(root) => has(root, 'compilerOptions'), noDiagram("TypeScript's tsconfig.json")],
  [(root) => hasAny(root, 'openapi', 'swagger'), noDiagram('an OpenAPI description')],
];

/** How much of each end of a file is looked at, in bytes. A zip archive lists its files at the end. */
const GLANCE = { start: 4096, end: 65_536 };

const refusal = (kind: string): FlowError => broken(`This is ${kind}`);
const charactersOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** @throws {FlowError} If the bytes are a known kind of file that is not text. */
export function refuseKnownBinary(bytes: Uint8Array): void {
  const start = charactersOf(bytes.subarray(0, GLANCE.start));
  const kind = /^PK(\x03\x04|\x05\x06)/.test(start)
    ? (kindOf(ZIPPED, start + charactersOf(bytes.subarray(-GLANCE.end))) ??
      unreadable('a zip archive', 'Unpack it first.'))
    : kindOf(BINARY, start);
  if (kind) throw refusal(kind);
}

/** The refusal of JSON that is a known kind of file. */
export function knownJson(json: unknown): FlowError | undefined {
  const kind = isObject(json) ? JSON_KINDS.find(([isIt]) => isIt(json))?.[1] : undefined;
  return kind ? refusal(kind) : undefined;
}

/** The refusal of XML that is not what was wanted. `root` is the name of its first element. */
export function otherXml(root: string, wanted = 'a draw.io diagram'): FlowError {
  const name = root.replace(/^.*:/, '');
  const kind = kindOf(XML, name);
  return refusal(kind ?? `XML, but not ${wanted}: it begins with ${quote(`<${root}>`)}.`);
}

/** @throws {FlowError} If the text is a known kind of file. It is for text with no sign of a format that can be read. */
export function refuseKnownText(text: string): void {
  const start = text.slice(0, GLANCE.start);
  const kind = kindOf(TEXT, start);
  if (kind) throw refusal(kind);
  const root = /^\s*<([A-Za-z_][\w:.-]*)[\s/>]/.exec(start.replace(/<!--[^]*?-->|<!DOCTYPE[^>]*>/g, ''))?.[1];
  if (root) throw otherXml(root);
}
