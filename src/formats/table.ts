import type { RegisterOptions } from '../core/geometry/registry.js';
import { FlowError, quote } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { parseDiagram } from '../core/model/parse.js';
import type { Diagram, DiagramInput } from '../core/model/records.js';
import { loadShapeSets } from '../core/scene/shape-sets.js';
import type { TextFormat } from './common/detect.js';
import { Draft } from './common/draft.js';
import { loadHtmlFor } from './common/label-html.js';
import type { JsonFormat } from './json/detect.js';
import { joinPages } from './join-pages.js';
import { openJson } from './json/open.js';
import { unreadEdgesIn, unreadListsIn } from './json/unread-edges.js';
import { addFormat, registered, type Format, type ReadContext } from './common/registry.js';
import type { Writer } from './run-writer.js';

export type ReadFormat = JsonFormat | TextFormat | (string & {});
export type WriteFormat =
  'flow' | 'xyflow' | 'svelte-flow' | 'json-canvas' | 'mermaid' | 'drawio' | 'dot' | 'csv' | 'html' | (string & {});

export interface FormatInfo extends Pick<Format, 'label'>, Required<Pick<Format, 'extension' | 'type' | 'hasPages'>> {
  name: string;
  canRead: boolean;
  canWrite: boolean;
}

type LoadReader<Input> = () => Promise<{ read(input: Input, draft: Draft): void | Promise<void> }>;

async function draftOf<Input>(
  load: LoadReader<Input>,
  input: Input,
  context: ReadContext,
  alsoNeeded?: Promise<void>,
): Promise<Draft> {
  const [reader] = await Promise.all([loadPart('reading this format', load), alsoNeeded]);
  const draft = new Draft(context);
  await reader.read(input, draft);
  // Text is fitted to the room in its shape, which must not depend on what has been drawn before.
  await loadShapeSets(draft.nodes.values());
  return draft;
}

const jsonIn = (text: string, name: JsonFormat, context: ReadContext): unknown =>
  context.json ?? openJson(text, name).json;

function textReader(load: LoadReader<string>): Format['read'] {
  return async (text, context) => (await draftOf(load, text, context)).finish();
}

/** For a format whose labels may be HTML. */
function labelledReader(load: LoadReader<string>): Format['read'] {
  return async (text, context) => (await draftOf(load, text, context, loadHtmlFor(text))).finish();
}

function jsonReader(name: JsonFormat, load: LoadReader<unknown>): Format['read'] {
  return async (text, context) => {
    const json = jsonIn(text, name, context);
    const draft = await draftOf(load, json, context);
    if (!draft.edges.length) for (const warning of unreadListsIn(json)) context.warn(warning);
    if (!draft.nodes.size && !draft.edges.length) context.warn(`Read as ${name}, the file has no nodes.`);
    return draft.finish();
  };
}

function writer(load: () => Promise<Writer>): Format['write'] {
  return async (diagram, context) => {
    const purpose = 'writing this format';
    const [module, { runWriter }] = await Promise.all([
      loadPart(purpose, load),
      loadPart(purpose, () => import('./run-writer.js')),
    ]);
    return runWriter(module, diagram, context);
  };
}

/** One diagram of BPMN may come to several pages. */
async function readBpmn(text: string, context: ReadContext): Promise<DiagramInput> {
  const { readPages } = await loadPart('reading this format', () => import('./bpmn/read.js'));
  const pages = await readPages(text, context);
  if (pages.length < 2) return pages[0]?.diagram ?? { nodes: [] };
  const checked = (given: DiagramInput): Diagram =>
    parseDiagram(given, { onProblem: ({ message }) => context.warn(message) });
  return joinPages(pages.map((page) => ({ ...page, format: 'bpmn', diagram: checked(page.diagram) })));
}

const JSON_TYPE = 'application/json';

/** The kit's own formats, in the order of menus. `detect.ts` tells them apart in one pass, since most are JSON. */
const BUILT_IN: Readonly<Record<string, Format>> = {
  flow: {
    extension: '.json',
    type: JSON_TYPE,
    hasPages: true,
    read(text, context) {
      const json = jsonIn(text, 'flow', context);
      for (const warning of unreadEdgesIn(json)) context.warn(warning);
      return json as DiagramInput;
    },
    write: (diagram) => `${JSON.stringify(diagram, null, 2)}\n`,
  },
  drawio: {
    type: 'application/vnd.jgraph.mxfile',
    hasPages: true,
    read: async (text, context) =>
      (await loadPart('reading this format', () => import('./drawio/open.js'))).open(text, context),
    write: writer(() => import('./drawio/write/index.js')),
  },
  mermaid: {
    extension: '.mmd',
    type: 'text/vnd.mermaid',
    read: labelledReader(() => import('./mermaid/read.js')),
    async write(diagram, context) {
      const { writerFor } = await loadPart('writing this format', () => import('./mermaid/write.js'));
      const chosen = await writerFor(diagram);
      return writer(() => Promise.resolve(chosen))!(diagram, context);
    },
  },
  dot: {
    type: 'text/vnd.graphviz',
    read: labelledReader(() => import('./dot/read.js')),
    write: writer(() => import('./dot/write.js')),
  },
  xyflow: {
    extension: '.xyflow.json',
    type: JSON_TYPE,
    read: jsonReader('xyflow', () => import('./xyflow/read.js')),
    write: writer(() => import('./xyflow/write.js')),
  },
  'svelte-flow': {
    extension: '.svelte-flow.json',
    type: JSON_TYPE,
    write: writer(() => import('./xyflow/write-svelte.js')),
  },
  'json-canvas': {
    extension: '.canvas',
    type: JSON_TYPE,
    read: jsonReader('json-canvas', () => import('./json-canvas/read.js')),
    write: writer(() => import('./json-canvas/write.js')),
  },
  csv: {
    type: 'text/csv',
    read: textReader(() => import('./csv/read.js')),
    write: writer(() => import('./csv/write.js')),
  },
  html: { type: 'text/html', hasPages: true, write: writer(() => import('./html/write.js')) },
  x6: { extension: '.json', type: JSON_TYPE, read: jsonReader('x6', () => import('./cells/read.js')) },
  jointjs: { extension: '.json', type: JSON_TYPE, read: jsonReader('jointjs', () => import('./cells/read.js')) },
  drawflow: { extension: '.json', type: JSON_TYPE, read: jsonReader('drawflow', () => import('./drawflow/read.js')) },
  flowy: { extension: '.json', type: JSON_TYPE, read: jsonReader('flowy', () => import('./flowy/read.js')) },
  elk: { extension: '.json', type: JSON_TYPE, read: jsonReader('elk', () => import('./elk/read.js')) },
  excalidraw: { type: JSON_TYPE, read: jsonReader('excalidraw', () => import('./excalidraw/read.js')) },
  graphml: { type: 'application/graphml+xml', read: textReader(() => import('./graphml/read.js')) },
  'node-link': {
    extension: '.json',
    type: JSON_TYPE,
    read: jsonReader('node-link', () => import('./node-link/read.js')),
  },
  bpmn: { type: 'application/bpmn+xml', hasPages: true, read: readBpmn },
};

const allFormats = (): Map<string, Format> => new Map([...Object.entries(BUILT_IN), ...registered]);

/**
 * Adds a format to `readDiagram` and `writeDiagram`, and so to a canvas's `src` and to the editor.
 * @throws {Error} If the name is taken, unless `overwrite` is set.
 */
export function registerFormat(name: string, format: Format, options?: RegisterOptions): void {
  addFormat(name, format, Object.hasOwn(BUILT_IN, name), options);
}

/** All the formats, the kit's own first, as for a menu. */
export function listFormats(): FormatInfo[] {
  return [...allFormats()].map(([name, format]) => {
    const { label, extension = `.${name}`, type = 'text/plain', hasPages = false } = format;
    return { name, label, extension, type, hasPages, canRead: !!format.read, canWrite: !!format.write };
  });
}

/** @throws {FlowError} If no format of that name can do that. */
export function formatTo<Use extends 'read' | 'write'>(use: Use, name: string): NonNullable<Format[Use]> {
  const all = allFormats();
  const found = all.get(name)?.[use];
  if (found) return found;
  const names = [...all.keys()].filter((each) => all.get(each)![use]).join(', ');
  throw new FlowError('unknown-format', `There is no format ${quote(name)} to ${use}. There are ${names}.`);
}
