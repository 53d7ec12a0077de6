import { FlowError, messageOf } from './errors.js';

/** How Chrome and Firefox name the script that an `import()` could not fetch. */
const FAILED_IMPORT = /dynamically imported module:? (https?:\/\/\S+)/;

/** The scripts that have been asked for again, by their first address. */
const retries = new Map<string, Promise<unknown>>();

/** A browser may remember a failed import for as long as the page lives, so the retry has an address of its own. */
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

export function missingPart(purpose: string): FlowError {
  return new FlowError('missing-part', `The code for ${purpose} did not load. Check the connection, and try again.`);
}

/**
 * Imports a part of the kit that loads on first use. A part that did not come is asked for again by the next call.
 * `purpose` ends the sentence "The code for … did not load".
 * @throws {FlowError} With the code `missing-part`.
 */
export async function loadPart<Part>(purpose: string, load: () => Promise<Part>): Promise<Part> {
  try {
    return await load().catch((error: unknown) => {
      const address = FAILED_IMPORT.exec(messageOf(error))?.[1];
      if (!address) throw error;
      return importAgain(address) as Promise<Part>;
    });
  } catch (cause) {
    throw Object.assign(missingPart(purpose), { cause });
  }
}
