// From a block's text to a drawing, and back. It is built as a module of its own, which imports the kit.
import { messageOf, type FlowError } from '../../../core/model/errors.js';
import { detectFormat, readDiagram } from '../../../formats.js';
import type { Diagram } from '../../../index.js';
import { sourceOf } from '../../../widgets/base/mermaid-source.js';
import { writeMermaid } from '../../../widgets/base/mermaid-text.js';
import { textFrom, type Attributes } from './attributes.js';
import { __ } from './wordpress.js';

const MARKDOWN = /^[ \t]*(```|~~~)/m;

export interface TextReading {
  text: string;
  diagram?: Diagram;
  format?: string;
  error?: string;
  /** The error's, from 1. */
  line?: number;
  warnings: string[];
}

/** The diagram keeps its Mermaid where the editor's text panel does, and so its comments and its order. */
export async function readText(text: string): Promise<TextReading> {
  try {
    const { diagram, format, warnings } = await readDiagram(text, { format: detectFormat(text) ?? 'mermaid' });
    if (format === 'mermaid' && !MARKDOWN.test(text)) diagram.meta = { ...diagram.meta, mermaidSource: { text } };
    return { text, diagram, format, warnings };
  } catch (error) {
    return { text, error: messageOf(error), line: (error as FlowError).line, warnings: [] };
  }
}

export interface Writing {
  text: string;
  /** What the block would no longer have, in words for people. */
  losses: string[];
}

export async function writeText(attributes: Attributes): Promise<Writing> {
  const diagram = JSON.parse(attributes.diagram) as Diagram;
  const source = sourceOf(diagram, undefined);
  const { text, warnings: losses } = await writeMermaid(diagram, source);
  if (source?.draft) losses.push(__('Text with an error, which was left in the editor, is dropped.', 'flow-elements'));
  if (!source && textFrom(attributes.text).trim())
    losses.push(__('The text that this block had before is replaced, with any comments in it.', 'flow-elements'));
  return { text, losses };
}
