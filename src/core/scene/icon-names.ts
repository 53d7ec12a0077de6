// The names are known from the start, so that a node has room for its icon before the drawings have loaded.

// prettier-ignore
const NAMES = [
  'user', 'users', 'building', 'home', 'mail', 'message', 'phone', 'bell', 'calendar', 'clock', 'file', 'folder',
  'database', 'server', 'cloud', 'globe', 'monitor', 'smartphone', 'cpu', 'code', 'terminal', 'branch', 'settings',
  'wrench', 'lock', 'key', 'shield', 'search', 'filter', 'link', 'send', 'download', 'upload', 'refresh', 'play',
  'pause', 'zap', 'check', 'cross', 'warning', 'info', 'question', 'flag', 'star', 'heart', 'lightbulb', 'cart',
  'card', 'package', 'truck', 'pin', 'chart', 'image', 'pencil', 'trash', 'bot',
] as const;

export type IconName = (typeof NAMES)[number];

export function isIconName(name: unknown): name is IconName {
  return NAMES.includes(name as IconName);
}

/** The names that a node's `icon` takes. */
export function listIcons(): string[] {
  return [...NAMES];
}
