import { differingFields, getField, isObject, setField } from './json.js';

/**
 * Lays a change of a record's `data` over what that is now, key by key. So undoing one value leaves alone what
 * somebody else has set beside it. Any `data` that is no object is one value.
 */
export function mergeData(current: unknown, before: unknown, after: unknown): unknown {
  const [was = {}, wanted = {}] = [before, after];
  if (!isObject(current) || !isObject(was) || !isObject(wanted)) return after;
  const merged = { ...current };
  for (const key of differingFields(was, wanted)) {
    const value = getField(wanted, key);
    if (value === undefined) delete merged[key];
    else setField(merged, key, value);
  }
  return after === undefined && !Object.keys(merged).length ? undefined : Object.freeze(merged);
}
