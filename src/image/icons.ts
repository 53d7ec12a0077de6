import { loadPart } from '../core/model/load-part.js';
import type { NodeRecord } from '../core/model/records.js';
import type { Environment } from '../core/scene/environment.js';
import { isIconName } from '../core/scene/icon-names.js';

/** What an environment needs to draw the icons of these nodes. It is fetched only if they have any. */
export async function iconsFor(nodes: Iterable<NodeRecord>): Promise<Pick<Environment, 'iconPathOf'>> {
  if (![...nodes].some(({ icon }) => isIconName(icon))) return {};
  const { iconPathOf } = await loadPart('icons', () => import('../core/scene/icons.js'));
  return { iconPathOf };
}
