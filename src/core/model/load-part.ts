import { FlowError, messageOf } from './errors.js';

/** How Chrome and Firefox name the script that an `import()` could not fetch. */
const FAILED_IMPORT = /dynamically imported module:? (https?:\/\/[^?\s]*\/([^?\s]+)\S*)/;

/** The scripts that have been asked for again, by their first address. */
const retries = new Map<string, Promise<unknown>>();

/** Firefox and older Chromes remember a failed import as long as the page lives, so the retry has its own address. */
function importAgain(address: string): Promise<unknown> {
  let retry = retries.get(address);
  if (!retry) {
    const fresh = `${address}${address.includes('?') ? '&' : '?'}retry=${Math.random().toString(36).slice(2)}`;
    retry = import(/* @vite-ignore */ /* webpackIgnore: true */ fresh);
    retries.set(address, retry);
    retry.catch(() => retries.delete(address));
  }
  return retry;
}

/** Whether `load` imports that file itself. One that only calls another function is given the benefit of the doubt. */
function mayImport(load: () => unknown, file: string): boolean {
  const code = String(load);
  return code.includes(`/${file}`) || !/\bimport\s*\(/.test(code);
}

export function missingPart(purpose: string, remedy = 'try again'): FlowError {
  return new FlowError('missing-part', `The code for ${purpose} did not load. Check the connection, and ${remedy}.`);
}

/**
 * Imports a part of the kit that loads on first use. A part that did not come is asked for again by the next call.
 * `purpose` ends the sentence "The code for … did not load".
 * @throws {FlowError} With the code `missing-part`.
 */
export async function loadPart<Part>(purpose: string, load: () => Promise<Part>): Promise<Part> {
  let remedy: string | undefined;
  try {
    return await load().catch((error: unknown) => {
      const [, address, file] = FAILED_IMPORT.exec(messageOf(error)) ?? [];
      if (address && mayImport(load, file!)) return importAgain(address) as Promise<Part>;
      // Firefox has named a script that the part imports in its turn. That one cannot be given another address.
      if (address) remedy = 'reload the page';
      throw error;
    });
  } catch (cause) {
    throw Object.assign(missingPart(purpose, remedy), { cause });
  }
}
