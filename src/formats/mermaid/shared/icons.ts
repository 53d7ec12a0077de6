import { isIconName, type IconName } from '../../../core/scene/icon-names.js';

/** Other sets' names for the kit's icons. The first is Font Awesome's, where that differs from the kit's. */
const OTHER_NAMES: Partial<Record<IconName, string>> = {
  user: 'user person account user-circle circle-user',
  users: 'users people user-group account-group',
  home: 'house',
  mail: 'envelope email',
  message: 'comment comments chat',
  file: 'file file-alt file-lines file-text',
  folder: 'folder folder-open',
  monitor: 'desktop laptop display',
  smartphone: 'mobile mobile-alt cellphone',
  cpu: 'microchip',
  branch: 'code-branch code-fork',
  settings: 'gear gears cog cogs',
  wrench: 'wrench tools',
  shield: 'shield shield-alt shield-halved',
  search: 'search magnifying-glass magnify',
  send: 'paper-plane',
  refresh: 'sync rotate spinner',
  zap: 'bolt flash',
  check: 'check check-circle circle-check',
  cross: 'xmark times close ban',
  warning: 'triangle-exclamation exclamation-triangle alert',
  info: 'info info-circle circle-info',
  question: 'question question-circle circle-question',
  cart: 'cart-shopping shopping-cart',
  card: 'credit-card',
  package: 'box cube',
  pin: 'location-dot map-marker',
  chart: 'chart-bar chart-line bar-chart',
  pencil: 'pencil pen edit',
  bot: 'robot',
};
const OURS = new Map(
  Object.entries(OTHER_NAMES).flatMap(([ours, names]) => names.split(' ').map((name) => [name, ours] as const)),
);

/** An icon in a label, as in `fa:fa-user Customer`. */
export const ICON_IN_TEXT = /\bfa[bklrs]?:fa-[\w-]+ ?/g;

/** The kit's icon for a name such as `fa:fa-user`, `fa:user` or `mdi mdi-account`, if it has one. */
export function iconNamed(written: string): string | undefined {
  const last = written.trim().split(/[\s:]/).at(-1)!;
  const name = last.replace(/^(fa|mdi)-/, '');
  return isIconName(name) ? name : OURS.get(name);
}

/** One of the kit's icons, as it is written in a label. */
export function iconInText(icon: IconName): string {
  return `fa:fa-${OTHER_NAMES[icon]?.split(' ')[0] ?? icon}`;
}
