import { formatMessage, type FlowCanvas } from '../../extend.js';

/** What a room says. A canvas's `messages` replace any of them. */
const WORDS = {
  'collab-connecting': 'Connecting…',
  'collab-connected': 'Live',
  'collab-viewing': 'Live, read-only',
  'collab-offline': 'Offline',
  'collab-refused': 'Not connected',
  'collab-local': 'This browser',
  'collab-auth-failed': 'Sign-in not checked',
  'collab-room-damaged': 'Room is damaged',
  'collab-room-unreadable': 'Server cannot read the room',
  'collab-room-unwritable': 'Server cannot save',
  'collab-not-saved': '{state} · edits not saved',
  'collab-held': 'This browser has edits from a sign-in that the server did not confirm.',
  'collab-held-add': 'Add to the room',
  'collab-held-discard': 'Discard',
  'collab-typing': '{name} is typing…',
  'collab-guest': 'Guest',
  'collab-you': '{name} (you)',
  'collab-follow': 'Follow {name}',
  close: 'Close',
} as const;

declare module '../../index.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges into the canvas's own
  interface Messages extends Record<keyof typeof WORDS, string> {}
}

export function say(
  canvas: FlowCanvas,
  key: keyof typeof WORDS,
  values: Readonly<Record<string, unknown>> = {},
): string {
  return formatMessage(canvas.messages[key] ?? WORDS[key], values);
}
