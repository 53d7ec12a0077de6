import { createReadStream } from 'node:fs';
import { chmod, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { messageOf } from '../core/model/errors.js';
import { checkBytes } from '../core/model/limits.js';

/** Node's words, without the code before them and the call after. */
const causeOf = (error: unknown): string => messageOf(error).replace(/^E[A-Z]+: ([^,]*).*/s, '$1.');

/** Stops as soon as the input is past the limit. */
export async function readInput(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      checkBytes((bytes += chunk.length));
      chunks.push(chunk);
    }
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${causeOf(error)}`, { cause: error });
  }
  return Buffer.concat(chunks);
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    throw new Error(`Cannot make the folder ${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** A file is written under another name and then renamed, so that it is either whole or as it was. */
export async function writeOutput(path: string, text: string): Promise<void> {
  if (path === '-') return void process.stdout.write(text);
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) return await writeFile(path, text);
    await writeFile(draft, text, { flag: 'wx' });
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw new Error(`Cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}
