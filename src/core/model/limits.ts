import { FlowError } from './errors.js';

export const MAX_BYTES = 64 * 1024 * 1024;
const MAX_RECORDS = 500_000;
/** For nodes inside nodes, and for values inside `data`. */
export const MAX_DEPTH = 100;
/** Browsers cannot lay out further than about 33 million pixels; sums of larger numbers also lose precision. */
export const MAX_NUMBER = 1e9;

export function tooLarge(message: string): FlowError {
  return new FlowError('too-large', message);
}

export function checkBytes(bytes: number): void {
  if (bytes > MAX_BYTES) throw tooLarge('The diagram is larger than the limit of 64 MB.');
}

/** Readers call this as they go, so `count` may be only a part of what there is. */
export function checkRecordCount(count: number): void {
  if (count > MAX_RECORDS) throw tooLarge('The diagram has more than the limit of 500,000 nodes and edges.');
}

export function tooDeep(what: string, id?: string): FlowError {
  return new FlowError('too-deep', `${what} is nested more than ${MAX_DEPTH} deep.`, id);
}
