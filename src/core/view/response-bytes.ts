import { checkBytes } from '../model/limits.js';

/** Reads a response, and stops as soon as it is past the limit, whatever its headers said. */
export async function bytesOf(response: Response): Promise<ArrayBuffer> {
  if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim() + '.');
  const chunks: BlobPart[] = [];
  const reader = response.body?.getReader();
  let bytes = 0;
  for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) checkBytes((bytes += chunk.length));
  return new Blob(chunks).arrayBuffer();
}
