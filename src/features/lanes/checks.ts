import { isLane, type ExtensionContext, type PendingEdit, type Refusal } from '../../extend.js';
import { lanesOf, poolOf } from './lanes.js';

/** Why a person may not make this edit, if it breaks a pool up. */
export function whyPoolBreaks(context: ExtensionContext, { changes, cause, graph }: PendingEdit): Refusal | undefined {
  const { scene, view, message } = context;
  const code = 'breaks-pool';
  for (const { kind, id, before, after, reorder } of changes) {
    if (kind !== 'node') continue;
    const drawn = scene.nodes.get(id);
    if (cause === 'ungroup' && !after && drawn?.laneHeader) return { code, message: message('lanes-ungroup') };
    const pool = drawn && isLane(drawn) && graph.getNode(drawn.parent!.id) ? drawn.parent : undefined;
    if (pool?.record.locked && (!after || reorder || cause === 'resize'))
      return { code: 'locked', message: message('is-locked', { name: view.nameOf(pool) }) };
    const hasLeft = !!before && !!after && before.parent !== after.parent;
    if (drawn && pool && hasLeft && cause !== 'ungroup')
      return { code, message: message('lanes-leave', { name: view.nameOf(drawn) }) };
  }
  // A group that is made directly in a pool would be a lane.
  const made = cause === 'group' ? changes.find(({ id, before }) => !before && poolOf(context, id)) : undefined;
  if (made && lanesOf(context, poolOf(context, made.id)!.id).length > 1)
    return { code, message: message('lanes-group') };
  return undefined;
}
