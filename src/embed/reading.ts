import { FlowError, quote } from '../core/model/errors.js';
import { loadPart } from '../core/model/load-part.js';
import { isPlaced, type Diagram } from '../core/model/records.js';
import { bytesOf } from '../core/view/response-bytes.js';
import { prepareLayout } from '../features/layout/engines.js';
import type { EmbedSettings } from './common/settings.js';
import { problemOf } from './note.js';

type Warn = (warning: string) => void;

/** Mermaid or DOT, if the ending of an address says so. */
export function textFormatOf(address: string): 'mermaid' | 'dot' | undefined {
  if (/\.(mmd|mermaid)([?#]|$)/i.test(address)) return 'mermaid';
  return /\.(dot|gv)([?#]|$)/i.test(address) ? 'dot' : undefined;
}

/** Asks for what Mermaid or DOT will need beside the rest, and not once the text is read. Its users tell of a failure. */
function fetchAhead(format: string | undefined): void {
  if (format !== 'mermaid' && format !== 'dot') return;
  (format === 'mermaid' ? import('../formats/mermaid/read.js') : import('../formats/dot/read.js')).catch(() => {});
  prepareLayout();
}

async function read(input: string | Promise<ArrayBuffer>, format: string | undefined, warn: Warn): Promise<Diagram> {
  const [{ readDiagram }, content] = await Promise.all([
    loadPart('reading files', () => import('../formats/read.js')),
    input,
  ]);
  const { diagram, warnings } = await readDiagram(content, { format });
  if (!diagram.nodes.some(isPlaced)) prepareLayout();
  warnings.forEach((warning) => warn(warning));
  return diagram;
}

/** @throws {FlowError} Its message names the file. */
export async function readFile(page: Document, src: string, format: string | undefined, warn: Warn): Promise<Diagram> {
  try {
    return await read(fetch(new URL(src, page.baseURI)).then(bytesOf), format, warn);
  } catch (error) {
    const { code, message } = problemOf(error);
    throw new FlowError(code, `Could not load ${quote(src)}. ${message}`);
  }
}

/** The diagram that an embed holds or names. */
export function readEmbedded(page: Document, { src, diagram, format }: EmbedSettings, warn: Warn): Promise<Diagram> {
  fetchAhead(format ?? textFormatOf(src ?? ''));
  return src ? readFile(page, src, format, warn) : read(diagram ?? '', format, warn);
}
