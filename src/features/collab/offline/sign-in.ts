import { toHexString } from 'lib0/buffer';
import { digest } from 'lib0/hash/sha256';
import { uuidv4 } from 'lib0/random';

const USER = 'user ';

/** What a sign-in is known by in the store. A token is not stored, and `crypto.subtle` needs HTTPS. */
export function signInKey(userId: string | undefined, token: string): string {
  return userId ? USER + userId : toHexString(digest(new TextEncoder().encode(token)));
}

/** For somebody whose token cannot be had. It matches no other visit. */
export const unknownKey = (): string => uuidv4();

export const isUserKey = (key: string): boolean => key.startsWith(USER);
