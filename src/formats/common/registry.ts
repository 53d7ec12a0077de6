import type { RegisterOptions } from '../../core/geometry/registry.js';
import { FlowError, messageOf, quote } from '../../core/model/errors.js';
import type { Diagram, DiagramInput } from '../../core/model/records.js';
import type { Budget } from './budget.js';

export interface FormatContext {
  /** Tells the person of something that could not be kept. */
  warn(message: string): void;
}

export interface ReadContext extends FormatContext {
  /** For a file with several pages: takes their names, and gives the index of the one to read. For all pages, `read` runs once for each. */
  choosePage(names: string[]): number;
  /**
   * The parsed text, if telling its format has taken that. A long file must not be parsed twice.
   * @internal
   */
  json?: unknown;
  /**
   * While all pages are read: what a reader has parsed of the file, for its next page.
   * @internal
   */
  parsed?: { value?: unknown };
  /**
   * While all pages are read: the limits that hold for them together.
   * @internal
   */
  budget?: Budget;
  /**
   * The id that the file has for the page that was read.
   * @internal
   */
  pageId?: string;
}

/** A kind of file. It needs `read`, `write` or both. */
export interface Format {
  /** Its name in menus. Default: the message `option-<name>`. */
  label?: string;
  /** How its files' names end. Default: a dot and its name. */
  extension?: string;
  /** The media type of its files. Default: `text/plain`. */
  type?: string;
  /** `write` gets all of a document's pages. Default: it gets one, and the person is told which are left out. */
  hasPages?: boolean;
  /** Whether the text is in this format. It is asked about every file and paste, so it should be quick and strict. */
  detect?(text: string): boolean;
  /** The text has no byte-order mark, and its lines end in `\n`. The result is checked as any document is. */
  read?(text: string, context: ReadContext): DiagramInput | Promise<DiagramInput>;
  write?(diagram: Diagram, context: FormatContext): string | Promise<string>;
}

// Two versions of the kit on a page share one set of elements, so they must share the formats too.
const SHARED: unique symbol = Symbol.for('flow-elements.formats');

/** The formats that the app has added. They are apart from the kit's own, so that a canvas can ask without loading those. */
export const registered = ((globalThis as { [SHARED]?: Map<string, Format> })[SHARED] ??= new Map<string, Format>());

/** Runs the app's code. Whatever that throws comes out as a `FlowError`. */
async function failingClearly<Result>(
  code: string,
  lead: string,
  run: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await run();
  } catch (cause) {
    if (cause instanceof FlowError) throw cause;
    throw Object.assign(new FlowError(code, `${lead}: ${messageOf(cause)}`), { cause });
  }
}

export function addFormat(name: string, format: Format, isBuiltIn: boolean, options?: RegisterOptions): void {
  if (typeof name !== 'string' || !name) throw new TypeError(`A format's name must be text, not ${quote(name)}.`);
  for (const member of ['detect', 'read', 'write'] as const) {
    if (format?.[member] !== undefined && typeof format[member] !== 'function')
      throw new TypeError(`The format "${name}": ${member} must be a function.`);
  }
  if (!format?.read && !format?.write) throw new TypeError(`The format "${name}" must have read or write.`);
  if ((isBuiltIn || registered.has(name)) && !options?.overwrite)
    throw new Error(`A format named "${name}" exists already. Pass { overwrite: true } to replace it.`);
  const { label, extension, type, hasPages } = format;
  const read: Format['read'] = (text, context) =>
    failingClearly('invalid-diagram', `The file could not be read as ${name}`, () => format.read!(text, context));
  const write: Format['write'] = (diagram, context) =>
    failingClearly('write-failed', `The diagram could not be written as ${name}`, async () => {
      const text = await format.write!(diagram, context);
      if (typeof text !== 'string') throw new Error(`its writer gave ${quote(text)}, not text.`);
      return text;
    });
  const detect = format.read && format.detect?.bind(format);
  registered.set(name, {
    label,
    extension,
    type,
    hasPages,
    detect,
    read: format.read && read,
    write: format.write && write,
  });
}

/** The first of the app's formats that claims the text. One whose `detect` throws must not block the others. */
export function registeredFormatOf(text: string, onFailure?: (message: string) => void): string | undefined {
  for (const [name, format] of registered) {
    try {
      const isIt: unknown = format.detect?.(text);
      if (isIt instanceof Promise) throw new Error('it must answer at once, not with a promise.');
      if (isIt) return name;
    } catch (error) {
      onFailure?.(`The format ${quote(name)} was skipped, since its detect failed: ${messageOf(error)}`);
    }
  }
  return undefined;
}
