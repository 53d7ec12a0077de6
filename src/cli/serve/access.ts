import type { Extension } from '@hocuspocus/server';
import type { IncomingHttpHeaders } from 'node:http';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../core/model/errors.js';
import { serverFault } from './fault.js';

type AuthHook = (visitor: { token: string; room: string; headers: IncomingHttpHeaders }) => unknown;

export const isLocal = (address: string): boolean =>
  /^(https?:\/\/)?(localhost|127\.0\.0\.1|\[?::1\]?)(:\d+)?$/.test(address);

/** Any site that a browser on this machine shows can reach localhost, so with no hook only local pages get in. */
function defaultHook(host: string): AuthHook {
  return ({ headers }) => (!isLocal(host) || isLocal(headers.origin ?? 'localhost')) && 'write';
}

async function importHook(file: string): Promise<AuthHook> {
  const module = (await import(/* @vite-ignore */ pathToFileURL(resolve(file)).href)) as { default?: unknown };
  if (typeof module.default !== 'function') throw new Error(`${file} must export a function as its default.`);
  return module.default as AuthHook;
}

/** Lets in those whom the hook in `file` allows. If the hook throws, the client is told to try again. */
export async function accessControl(file: string | undefined, host: string): Promise<Extension> {
  const hook = file ? await importHook(file) : defaultHook(host);
  return {
    async onAuthenticate({ token, documentName: room, requestHeaders: headers, connectionConfig }) {
      let access: unknown;
      try {
        access = await hook({ token, room, headers });
      } catch (error) {
        throw serverFault('auth-failed', `The hook failed for room ${JSON.stringify(room)}: ${messageOf(error)}`);
      }
      if (access !== 'write' && access !== 'read') throw new Error(`Refused a client of room ${JSON.stringify(room)}.`);
      connectionConfig.readOnly = access === 'read';
    },
  };
}
