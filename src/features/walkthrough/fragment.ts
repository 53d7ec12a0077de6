// The part of the page's address that names a step.

const STEP_LISTS = ':is(ol, ul):has(> li[data-flow-nodes])';

/** An app that keeps its route in the fragment would lose it. */
const ROUTE = /^[/!]/;

export function fragmentOf(page: Document): string {
  const text = page.location.hash.slice(1);
  try {
    return decodeURIComponent(text);
  } catch {
    // A percent sign may stand for itself.
    return text;
  }
}

/** Puts a name in the address, with no entry in the history and no scrolling. */
export function setFragment(page: Document, name: string): void {
  if (ROUTE.test(fragmentOf(page))) return;
  const { history } = page.defaultView!;
  try {
    history.replaceState(history.state, '', new URL(`#${encodeURIComponent(name)}`, page.location.href));
  } catch {
    // Safari allows only so many calls in a minute, and a sandboxed frame none. The steps work without.
  }
}

/** After a reload or Back, the browser scrolls to where the reader was. */
export function isRevisit(page: Document): boolean {
  const [visit] = page.defaultView!.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return visit?.type === 'reload' || visit?.type === 'back_forward';
}

/** One with no id goes by its place among the page's lists of steps, which are there before any script. */
function nameOf(walkthrough: Element, list: Element, holder: Element | undefined): string {
  const id = walkthrough.id || list.id || holder?.id;
  if (id) return id;
  const index = [...list.ownerDocument.querySelectorAll(STEP_LISTS)].indexOf(list);
  return index > 0 ? `walkthrough-${index + 1}` : 'walkthrough';
}

/**
 * Each step's fragment. A step has none where the page has an anchor of the name that it would get. `holder` is the
 * diagram that the walkthrough belongs to by its place.
 */
export function fragmentsOf(
  walkthrough: Element,
  steps: readonly Element[],
  holder: Element | undefined,
): (string | undefined)[] {
  const name = steps[0] && nameOf(walkthrough, steps[0].parentElement!, holder);
  return steps.map(({ id }, index) => {
    const made = `${name}-step-${index + 1}`;
    return id || (walkthrough.ownerDocument.getElementById(made) ? undefined : made);
  });
}
