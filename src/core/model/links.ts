/** Whether a link is `http`, `https`, `mailto` or relative. Any other kind might run code, or start a program. */
export function isSafeLink(link: unknown): link is string {
  if (typeof link !== 'string') return false;
  // A browser skips spaces and control characters when it looks for the scheme.
  const bare = link.replace(/[\p{Cc} ]/gu, '');
  const scheme = /^([^/?#]*?):/.exec(bare)?.[1];
  return scheme === undefined ? bare !== '' : /^(https?|mailto)$/i.test(scheme);
}
