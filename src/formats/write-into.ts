import type { Diagram } from '../core/model/records.js';
import type { FormatContext } from './common/registry.js';
import { patchingWriterFor } from './mermaid/patch/patch.js';
import { withLineEndsOf } from './mermaid/patch/text/line-ends.js';
import { openSource } from './mermaid/shared/source.js';
import { writerFor } from './mermaid/write.js';
import { runWriter } from './run-writer.js';
import { textOfSource } from './text.js';

/** For a blank original: the keyword of the kind that suits a diagram, with its direction. */
async function beginningFor(diagram: Diagram): Promise<string> {
  const { text, keyword, scanner } = openSource(await runWriter(await writerFor(diagram), diagram, { warn() {} }));
  return `${keyword}${text.slice(scanner.offset).split('\n', 1)[0]}\n`;
}

/**
 * Makes a Mermaid text say a diagram, with the least change.
 * @throws {FlowError} If the text cannot be read.
 */
export async function writeInto(
  original: string,
  diagram: Diagram,
  context: FormatContext,
  ids = new Map<string, string>(),
): Promise<string> {
  const isBlank = !original.trim();
  const text = isBlank ? await beginningFor(diagram) : await textOfSource(original, () => {});
  const patched = await runWriter(await patchingWriterFor(text, diagram, ids), diagram, context);
  return patched === text && !isBlank ? original : withLineEndsOf(original, patched);
}
