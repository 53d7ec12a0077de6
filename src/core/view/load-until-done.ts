import { problemFrom, type Report } from '../model/errors.js';
import { loadPart } from '../model/load-part.js';

function nextChance(page: Document): Promise<void> {
  const over = new AbortController();
  return new Promise<void>((resolve) => {
    for (const type of ['online', 'pointerdown', 'keydown'])
      page.defaultView?.addEventListener(type, () => resolve(), { capture: true, signal: over.signal });
  }).finally(() => over.abort());
}

/**
 * For code that a page needs, and that no later use would ask for again. After a failure it tries anew at each press
 * and key, and when the network returns. `report` is told of the first failure.
 */
export async function loadUntilDone<Part>(
  page: Document,
  purpose: string,
  load: () => Promise<Part>,
  report: Report = ({ message }) => console.warn(`flow-elements: ${message}`),
): Promise<Part> {
  for (let isFirst = true; ; isFirst = false) {
    try {
      return await loadPart(purpose, load);
    } catch (error) {
      if (isFirst) report(problemFrom(error));
      await nextChance(page);
    }
  }
}
