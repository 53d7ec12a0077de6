import * as lucide from 'lucide';
import type { IconName } from './icon-names.js';

const ICONS: Readonly<Record<IconName, lucide.IconNode>> = {
  user: lucide.User,
  users: lucide.Users,
  building: lucide.Building2,
  home: lucide.House,
  mail: lucide.Mail,
  message: lucide.MessageSquare,
  phone: lucide.Phone,
  bell: lucide.Bell,
  calendar: lucide.Calendar,
  clock: lucide.Clock,
  file: lucide.FileText,
  folder: lucide.Folder,
  database: lucide.Database,
  server: lucide.Server,
  cloud: lucide.Cloud,
  globe: lucide.Globe,
  monitor: lucide.Monitor,
  smartphone: lucide.Smartphone,
  cpu: lucide.Cpu,
  code: lucide.Code,
  terminal: lucide.Terminal,
  branch: lucide.GitBranch,
  settings: lucide.Settings,
  wrench: lucide.Wrench,
  lock: lucide.Lock,
  key: lucide.KeyRound,
  shield: lucide.Shield,
  search: lucide.Search,
  filter: lucide.Funnel,
  link: lucide.Link,
  send: lucide.Send,
  download: lucide.Download,
  upload: lucide.Upload,
  refresh: lucide.RefreshCw,
  play: lucide.Play,
  pause: lucide.Pause,
  zap: lucide.Zap,
  check: lucide.Check,
  cross: lucide.X,
  warning: lucide.TriangleAlert,
  info: lucide.Info,
  question: lucide.CircleQuestionMark,
  flag: lucide.Flag,
  star: lucide.Star,
  heart: lucide.Heart,
  lightbulb: lucide.Lightbulb,
  cart: lucide.ShoppingCart,
  card: lucide.CreditCard,
  package: lucide.Package,
  truck: lucide.Truck,
  pin: lucide.MapPin,
  chart: lucide.ChartColumn,
  image: lucide.Image,
  pencil: lucide.Pencil,
  trash: lucide.Trash,
  bot: lucide.Bot,
};

/** One of an icon's SVG elements, as path data. */
function pathDataOf([tag, attributes]: lucide.IconNode[number]): string {
  const { d, points, x1, y1, x2, y2 } = attributes;
  // It may begin with a relative move, which must not count from where the last element ended.
  if (tag === 'path') return `M0 0${d}`;
  if (tag === 'polyline') return `M${points}`;
  if (tag === 'line') return `M${x1} ${y1}L${x2} ${y2}`;
  // A circle or an ellipse is a box that is all corners.
  const numberOf = (name: string, usual: number): number => Number(attributes[name] ?? usual);
  const rx = numberOf('rx', numberOf('r', 0));
  const ry = numberOf('ry', rx);
  const [x, y] = [numberOf('x', numberOf('cx', 0) - rx), numberOf('y', numberOf('cy', 0) - ry)];
  const [across, down] = [numberOf('width', rx * 2) - rx * 2, numberOf('height', ry * 2) - ry * 2];
  const arc = `a${rx} ${ry} 0 0 1 `;
  return `M${x + rx} ${y}h${across}${arc}${rx} ${ry}v${down}${arc}${-rx} ${ry}h${-across}${arc}${-rx} ${-ry}v${-down}${arc}${rx} ${-ry}z`;
}

/** An icon's strokes, as path data on a square of 24. */
export function iconPathOf(name: IconName): string {
  return ICONS[name].map(pathDataOf).join('');
}
