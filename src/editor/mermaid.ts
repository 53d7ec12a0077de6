// The editor's part in keeping a diagram's Mermaid text: opening, pasting and exporting it.
import type { Diagram, Extension, FlowCanvas } from '../index.js';
import { readDiagram, readText } from '../formats.js';
import { digestOfPlaces } from '../widgets/base/digest.js';
import { idsToKeep, sourceOf, stageSource } from '../widgets/base/mermaid-source.js';
import { partOf } from '../widgets/base/mermaid-part.js';
import { readMermaid, writeMermaid } from '../widgets/base/mermaid-text.js';

const FENCED = /^[ \t]*(`{3,}|~{3,})[ \t]*(?:mermaid|mmd)\b.*\n([^]*?)^[ \t]*\1/gm;
const COMMENT = /^\s*%%(?!\{)/;
const HEADER = /^\s*(flowchart|graph|stateDiagram|classDiagram|erDiagram)\b/;

/** The Mermaid in a file, or in Markdown that has one block of it. */
async function mermaidIn(input: string | Blob): Promise<string | undefined> {
  const text = await readText(input);
  const blocks = [...text.matchAll(FENCED)];
  return blocks.length > 1 ? undefined : (blocks[0]?.[2] ?? text);
}

/** A diagram that was read from Mermaid, with the file's own text. */
export async function withSource(diagram: Diagram, file: Blob): Promise<Diagram> {
  const text = await mermaidIn(file);
  return text === undefined ? diagram : { ...diagram, meta: { ...diagram.meta, mermaidSource: { text } } };
}

/** One text after another, if they can share a diagram and have no id in common, and otherwise only its comments. */
async function joined(first: string, second: string, nodeCount: number): Promise<[text: string, isWhole: boolean]> {
  const lines = second.trimEnd().split('\n');
  const header = lines.findIndex((line) => HEADER.test(line));
  const after = (kept: readonly string[]): string =>
    kept.length ? `${first.trimEnd()}\n\n${kept.join('\n')}\n` : first;
  const whole = after(lines.filter((line, index) => index > header || COMMENT.test(line)));
  const count = await readMermaid(whole).then(
    ({ diagram }) => diagram.nodes.length,
    () => 0,
  );
  return count === nodeCount ? [whole, true] : [after(lines.filter((line) => COMMENT.test(line))), false];
}

/** An extension that makes the text of a diagram which is about to be pasted a part of that edit. */
export async function keepingPasted(canvas: FlowCanvas, input: string | Blob, pasted: Diagram): Promise<Extension> {
  const { scope, diagram } = canvas;
  const [own, source] = [await mermaidIn(input), sourceOf(diagram, scope)];
  if (own === undefined || source?.draft !== undefined) return {};
  const [part] = partOf(canvas, diagram, scope);
  const present = part.nodes.length ? await writeMermaid(part, source) : undefined;
  const [text, isWhole] = present
    ? await joined(present.text, own, present.ids.size + pasted.nodes.length)
    : [own, true];
  return {
    amend({ cause, changes, graph }) {
      if (cause !== 'paste') return;
      const copies = changes.flatMap(({ kind, id, before }) => (kind === 'node' && !before && graph.getNode(id)) || []);
      if (copies.length !== pasted.nodes.length) return;
      const ids = new Map(present?.ids);
      if (isWhole) copies.forEach(({ id }, index) => ids.set(id, pasted.nodes[index]!.id));
      stageSource(graph, scope, { text, ids: idsToKeep(ids), layout: present ? undefined : digestOfPlaces(copies) });
    },
  };
}

/** A page as Mermaid with the comments and the order of its own text, if it has one. */
export async function exportedText(
  diagram: Diagram,
  scope: string | undefined,
  onWarning: (warning: string) => void,
): Promise<string | undefined> {
  const source = sourceOf(diagram, scope);
  if (!source) return undefined;
  const { diagram: page } = await readDiagram(diagram, { format: 'flow', page: scope ?? 0 });
  const { text, warnings } = await writeMermaid(page, source);
  warnings.forEach((warning) => onWarning(warning));
  return text;
}
