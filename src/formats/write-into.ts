import type { Diagram } from '../core/model/records.js';
import type { FormatContext } from './common/registry.js';
import { Scanner } from './common/scanner.js';
import { patchingWriterFor } from './mermaid/patch/patch.js';
import { withLineEndsOf } from './mermaid/patch/text/line-ends.js';
import { openSource, skipBlank } from './mermaid/shared/source.js';
import { writerFor } from './mermaid/write.js';
import { runWriter } from './run-writer.js';
import { textOfSource } from './text.js';

/** For an original that has no diagram yet: the keyword of the kind that suits a diagram, with its direction and its name. */
async function beginningFor(diagram: Diagram): Promise<string> {
  const { text, keyword, scanner } = openSource(await runWriter(await writerFor(diagram), diagram, { warn() {} }));
  return `${keyword}${/.*\n(?: *accTitle:.*\n)?/.exec(text.slice(scanner.offset))![0]}`;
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
  const text = original.trim() && (await textOfSource(original, () => {}));
  const isBegun = skipBlank(new Scanner(text));
  const whole = isBegun ? text : text.replace(/[^\n]$/, '$&\n') + (await beginningFor(diagram));
  const patched = await runWriter(await patchingWriterFor(whole, diagram, ids), diagram, context);
  return patched === text ? original : withLineEndsOf(original, patched);
}
