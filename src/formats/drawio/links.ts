import { toText } from '../../core/model/fields.js';
import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord } from '../../core/model/records.js';
import { at, listOf, objectOf, restOf } from '../common/loose.js';

// A link to a page is its id after a prefix. A link to a cell is a list of actions: open its page, and show the cell.

const TO_PAGE = 'data:page/id,';
const TO_ACTIONS = 'data:action/json,';

/** Where a link leads in its file. With no page, that is the link's own. */
export interface LinkTarget {
  page?: string;
  cell?: string;
}

export function linkTo(page: string, cell?: string): string {
  if (cell === undefined) return TO_PAGE + page;
  const cells = { cells: [cell] };
  return TO_ACTIONS + JSON.stringify({ actions: [{ open: TO_PAGE + page }, { select: cells }, { scroll: cells }] });
}

function targetOf(link: unknown): LinkTarget | undefined {
  if (typeof link !== 'string') return undefined;
  if (link.startsWith(TO_PAGE)) return { page: link.slice(TO_PAGE.length) };
  if (!link.startsWith(TO_ACTIONS)) return undefined;
  try {
    const actions = listOf(at(JSON.parse(link.slice(TO_ACTIONS.length)), 'actions')).map(objectOf);
    const { open, select, scroll, ...others } = Object.assign({}, ...actions) as Record<string, unknown>;
    const page = toText(open)?.startsWith(TO_PAGE) ? targetOf(open)!.page : undefined;
    if (restOf(others) || (open !== undefined && page === undefined)) return undefined;
    return { page, cell: toText(listOf(at(scroll ?? select, 'cells'))[0]) };
  } catch {
    return undefined;
  }
}

/** Makes the `link` in a node's data its `href`. One that cannot be followed stays where it is. */
export function readLink(node: NodeRecord, idOf: (target: LinkTarget) => string | undefined): void {
  const link = at(node.data, 'link');
  const target = targetOf(link);
  const id = target && idOf(target);
  const href = id === undefined ? link : `#${id}`;
  if (!isSafeLink(href)) return;
  node.href = href;
  node.data = restOf(objectOf(node.data), 'link');
  if (!node.data) delete node.data;
}
