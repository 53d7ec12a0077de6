import { isAnnotation, type NodeRecord } from '../../extend.js';

/** A short word that is all but sure to differ for another text. */
function digestOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 131) + text.charCodeAt(index)) | 0;
  return `${text.length.toString(36)}-${(hash >>> 0).toString(36)}`;
}

/** It changes when a node comes, goes or moves. */
export function digestOfPlaces(nodes: readonly NodeRecord[]): string {
  const places = nodes.flatMap((record) => (isAnnotation({ record }) ? [] : `${record.x} ${record.y}`));
  return digestOf(places.sort().join());
}
