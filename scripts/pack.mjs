import { execSync } from 'node:child_process';
import { join } from 'node:path';

/** Packs the last build into `folder`, and gives the tarball's path. */
export function pack(folder) {
  const output = execSync(`npm pack --ignore-scripts --loglevel error --pack-destination "${folder}"`);
  return join(folder, String(output).trim().split('\n').at(-1));
}
