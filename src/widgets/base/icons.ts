import { html, nothing } from 'lit';

const box = (x: number, y: number, width: number, height: number, r = 2): string =>
  `M${x + r} ${y}h${width - r * 2}q${r} 0 ${r} ${r}v${height - r * 2}q0 ${r} ${-r} ${r}h${r * 2 - width}q${-r} 0 ${-r} ${-r}v${r * 2 - height}q0 ${-r} ${r} ${-r}z`;
const ring = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${r * 2} 0a${r} ${r} 0 1 0 ${-r * 2} 0`;

const PENCIL = 'M5 19l1-4.2 9.5-9.5q1-1 2 0l1.2 1.2q1 1 0 2L9.2 18zM14 7l3 3';
const PADLOCK = box(5, 11, 14, 9);

/** Strokes on a 24 by 24 square. A command's icon has its name. */
const ICONS: Readonly<Record<string, string>> = {
  undo: 'M9 5.5 4.5 10 9 14.5M4.5 10h10a4.75 4.75 0 0 1 0 9.5H11',
  redo: 'M15 5.5 19.5 10 15 14.5M19.5 10h-10a4.75 4.75 0 0 0 0 9.5H13',
  'zoom-in': 'M12 5.5v13M5.5 12h13',
  'zoom-out': 'M5.5 12h13',
  fit: 'M4.5 9V6.5q0-2 2-2H9M15 4.5h2.5q2 0 2 2V9M19.5 15v2.5q0 2-2 2H15M9 19.5H6.5q-2 0-2-2V15',
  lock: `${PADLOCK}M8.5 11V8a3.5 3.5 0 0 1 7 0v3`,
  unlock: `${PADLOCK}M8.5 11V8a3.5 3.5 0 0 1 6.7-1.4`,
  delete: 'M4.5 7h15M9.5 7V4.5h5V7M6.5 7l.8 11.2q.1 1.3 1.4 1.3h6.6q1.3 0 1.4-1.3L17.5 7M10.2 11v5M13.8 11v5',
  duplicate: `${box(8.5, 8.5, 11, 11)}M5 15.2q-.5-.5-.5-1.5V6.5q0-2 2-2h7.2q1 0 1.5.5M14 11.7v4.6M11.7 14h4.6`,
  copy: `${box(8.5, 8.5, 11, 11)}M5 15.2q-.5-.5-.5-1.5V6.5q0-2 2-2h7.2q1 0 1.5.5`,
  cut: `${ring(7, 17, 2.5)}${ring(17, 17, 2.5)}M8.5 15 17 4.5M15.5 15 7 4.5`,
  paste: `M9 6H7.5q-2 0-2 2v10q0 2 2 2h9q2 0 2-2V8q0-2-2-2H15${box(9, 4, 6, 4, 1)}`,
  'copy-style':
    'M6 4.5h10q1.5 0 1.5 1.5v2q0 1.5-1.5 1.5H6Q4.5 9.5 4.5 8V6Q4.5 4.5 6 4.5zM17.5 7h2v5.5H11V15M9.5 15h3v5h-3z',
  'paste-style': `M9 6H7.5q-2 0-2 2v10q0 2 2 2h9q2 0 2-2V8q0-2-2-2H15${box(9, 4, 6, 4, 1)}M12 11q2.5 2.7 2.5 4a2.5 2.5 0 0 1-5 0q0-1.3 2.5-4z`,
  export: 'M12 14.5v-10M8.5 8 12 4.5 15.5 8M8.5 11.5H7.5q-2 0-2 2v4q0 2 2 2h9q2 0 2-2v-4q0-2-2-2h-1',
  'copy-image': `${box(4.5, 5.5, 15, 13)}${ring(9.2, 10, 1.2)}M5 17l5-4 3 2.5 3-3 3.5 3`,
  print: 'M8 8.5v-4h8v4M8 16.5H6.5q-2 0-2-2v-4q0-2 2-2h11q2 0 2 2v4q0 2-2 2H16M8 13.5h8v6H8z',
  rename: PENCIL,
  group: `M4 8V6q0-2 2-2h2M16 4h2q2 0 2 2v2M20 16v2q0 2-2 2h-2M8 20H6q-2 0-2-2v-2${box(7.5, 7.5, 5, 4, 1)}${box(11.5, 13, 5, 4, 1)}`,
  ungroup: `${box(4, 5, 9, 6)}${box(11, 14, 9, 6)}`,
  align: `M5 4v16${box(8.5, 6.5, 11, 4, 1)}${box(8.5, 13.5, 7, 4, 1)}`,
  distribute: `M4.5 5v14M19.5 5v14${box(9.5, 8, 5, 8, 1)}`,
  'to-front': 'M12 20V9M8 12.5l4-4 4 4M5.5 4.5h13',
  'to-back': 'M12 4v11M8 11.5l4 4 4-4M5.5 19.5h13',
  'select-all':
    'M4.5 8V6.5q0-2 2-2H8M11 4.5h2M16 4.5h1.5q2 0 2 2V8M19.5 11v2M19.5 16v1.5q0 2-2 2H16M13 19.5h-2M8 19.5H6.5q-2 0-2-2V16M4.5 13v-2',
  show: `M3 12q3.5-6 9-6t9 6q-3.5 6-9 6t-9-6z${ring(12, 12, 2.5)}`,
  'lay-out': `${box(3.5, 9.5, 6, 5, 1.5)}${box(14.5, 4, 6, 5, 1.5)}${box(14.5, 15, 6, 5, 1.5)}M9.5 12H12M14.5 6.5H12v11h2.5`,
  line: `${ring(5.5, 17.5, 1.8)}${ring(18.5, 6.5, 1.8)}M7.5 17.5c6.5 0 2.5-11 9-11`,
  theme: `${ring(12, 12, 8)}M12 4v16M12 8l5.5-1.5M12 12l7.7-2M12 16l7.8-2`,
  new: 'M13.5 4.5h-6q-2 0-2 2v11q0 2 2 2h9q2 0 2-2v-8zM12 11v5M9.5 13.5h5',
  reopen: 'M4.7 13.5A7.5 7.5 0 1 0 6.3 7.2L4.5 9.2M4.3 5.2v4.2h4.2M12 8.5V12l2.5 2',
  open: 'M4 17.5v-11Q4 5 5.5 5h4l2 2.5h6Q19 7.5 19 9v1.5M4 17.5Q4 19 5.5 19h11.7q1 0 1.3-1l2.3-6.3q.4-1.2-.9-1.2H8q-1 0-1.3 1z',
  save: 'M12 4.5v10M8 11l4 4 4-4M5 15.5v2q0 2 2 2h10q2 0 2-2v-2',
  search: `${ring(10.8, 10.8, 5.8)}M15.2 15.2l4.3 4.3`,
  shortcuts: `${box(3, 6.5, 18, 11)}M7 10.3h.01M10.3 10.3h.01M13.7 10.3h.01M17 10.3h.01M8.5 14h7`,
  palette: `${box(4.5, 4.5, 6, 6, 1.5)}${box(4.5, 13.5, 6, 6, 1.5)}${ring(16.5, 7.5, 3)}M16.5 13.5v6M13.5 16.5h6`,
  source: 'M8.5 7.5 4 12l4.5 4.5M15.5 7.5 20 12l-4.5 4.5M13.2 5.5l-2.4 13',
  inspector: `M4.5 8H13M17 8h2.5M4.5 16H7M11 16h8.5${ring(15, 8, 2)}${ring(9, 16, 2)}`,
  check: 'M5.5 12.5l4.2 4.2 8.8-9.2',
  warning: 'M10.7 5.3q1.3-2 2.6 0l6.9 12q1 2.2-1.3 2.2H5.1q-2.3 0-1.3-2.2zM12 10v3.5M12 16.5h.01',
  busy: 'M6.5 12h.01M12 12h.01M17.5 12h.01',
  close: 'M6.5 6.5l11 11M17.5 6.5l-11 11',
  next: 'M10 7.5l4.5 4.5-4.5 4.5',
  pointer: 'M6 4.5 18.5 11l-5.5 1.8-2.3 5.7zM13.3 13.2l4.2 5.3',
  hand: 'M9 12V6.3a1.4 1.4 0 0 1 2.8 0V11V4.9a1.4 1.4 0 0 1 2.8 0V11V6.8a1.4 1.4 0 0 1 2.8 0v7.7q0 6-5.4 6-3.2 0-4.8-2.7l-2.6-4.3a1.3 1.3 0 0 1 2.1-1.5L9 14.5z',
  pen: 'M4 15.5c2.5-6 6.5-11 8-9.5s-5.5 10-3.5 11.5 6-6.5 8-5.5-1.5 5 0 6q1.2.7 3.5-1.5',
  comment: 'M6.5 4.5h11q2 0 2 2V14L14 19.5H6.5q-2 0-2-2v-11q0-2 2-2zM19.5 14H16q-2 0-2 2v3.5M8.5 9h7M8.5 12.5H11',
  'add-node': `${box(3.5, 6, 17, 12)}M12 9.3v5.4M9.3 12h5.4`,
  'insert-node': `${box(7, 7, 10, 10)}M2.5 12H7M17 12h4.5M12 9.8v4.4M9.8 12h4.4`,
  'delete-and-rejoin': `${ring(4.5, 16.5, 1.8)}${ring(19.5, 16.5, 1.8)}M6.5 16.5h11M9 5.5l6 6M15 5.5l-6 6`,
  subgraph: `${box(2.5, 5, 19, 14, 2.5)}${box(5.5, 8, 5, 3.5, 1)}${box(13.5, 12.5, 5, 3.5, 1)}M10.5 9.8H12v4.4h1.5`,
  'add-reroute': `${ring(12, 12, 2.5)}M3 12h6.5M14.5 12c3 0 3-5 6.5-5M14.5 12c3 0 3 5 6.5 5`,
  nest: `${box(3.5, 5.5, 17, 13, 2.5)}M7 9.5 9.5 12 7 14.5M17 9.5 14.5 12l2.5 2.5`,
  unnest: `${box(3.5, 5.5, 17, 13, 2.5)}M9.5 9.5 7 12l2.5 2.5M14.5 9.5 17 12l-2.5 2.5`,
  'add-input': 'M13 5.5h4.5q2 0 2 2v9q0 2-2 2H13M4 12h10M11 9l3 3-3 3',
  'add-output': 'M11 5.5H6.5q-2 0-2 2v9q0 2 2 2H11M10 12h10M17 9l3 3-3 3',
  share: `${box(3.5, 4.5, 10, 7)}${box(10.5, 13, 10, 7)}M18 6v4M16 8h4`,
  unshare: `${box(3.5, 4.5, 10, 7)}${box(10.5, 13, 10, 7)}M16 8h4`,
  'enter-subgraph': 'M14 4.5h3.5q2 0 2 2v11q0 2-2 2H14M4.5 12h10M11 8.5l3.5 3.5-3.5 3.5',
  'leave-subgraph': 'M14 4.5h3.5q2 0 2 2v11q0 2-2 2H14M14.5 12h-10M8 8.5 4.5 12 8 15.5',
  'rename-definition': PENCIL,
  'change-shape': `${box(4, 11, 9, 9)}M15.5 3.5l5 5-5 5-5-5z`,
  'edit-cell': `${box(3.5, 7, 17, 10)}M8 9.8v4.4`,
  'add-row': 'M4.5 5h15v6h-15zM12 14v6M9 17h6',
  'remove-row': 'M4.5 5h15v6h-15zM9.5 14.5l5 5M14.5 14.5l-5 5',
  'toggle-divider': 'M7 6.5h10M7 17.5h10M3.5 12h17',
  'add-column': 'M5 4.5h6v15H5zM17 9v6M14 12h6',
  'remove-column': 'M5 4.5h6v15H5zM14.5 9.5l5 5M19.5 9.5l-5 5',
  'add-lane': 'M3.5 5h17v6h-17zM7.5 5v6M12 14v6M9 17h6',
  'add-lane-before': 'M3.5 13h17v6h-17zM7.5 13v6M12 4v6M9 7h6',
  'split-lane': 'M3.5 6h17v12h-17zM7.5 6v12M7.5 12h13',
  'remove-lane': 'M3.5 5h17v6h-17zM7.5 5v6M9.5 14.5l5 5M14.5 14.5l-5 5',
  'move-up': 'M12 19V5M7 10l5-5 5 5',
  'move-down': 'M12 5v14M7 14l5 5 5-5',
  'move-left': 'M19 12H5M10 7l-5 5 5 5',
  'move-right': 'M5 12h14M14 7l5 5-5 5',
  'move-to-page': 'M8 8.5V6q0-2 2-2h7.5q2 0 2 2v12q0 2-2 2H10q-2 0-2-2v-2.5M3.5 12h11M12 9.5l2.5 2.5-2.5 2.5',
  'open-link': 'M11 6H7.5q-2 0-2 2v8.5q0 2 2 2H16q2 0 2-2V13M14.5 4.5h5v5M19.5 4.5l-8 8',
  collapse: 'M8 5.5l4 4 4-4M8 18.5l4-4 4 4',
  expand: 'M8 9l4-4 4 4M8 15l4 4 4-4',
  // The shapes.
  table: `${box(3, 4.5, 18, 15)}M3 9.5h18M3 14.5h18M10 9.5v10`,
  class: `${box(4.5, 3.5, 15, 17)}M4.5 8.5h15M4.5 14.5h15M7.5 11.5h6M7.5 17.5h8`,
  'pool-across': `${box(2, 5, 20, 14, 1.5)}M5.5 5v14M9 5v14M5.5 12H22`,
  'pool-down': `${box(4, 3, 16, 18, 1.5)}M4 6.5h16M4 10h16M12 6.5V21`,
  rectangle: box(2, 6.5, 20, 11, 2.5),
  pill: 'M7 7h10a5 5 0 0 1 0 10H7A5 5 0 0 1 7 7z',
  ellipse: 'M2 12a10 6.5 0 1 0 20 0a10 6.5 0 1 0-20 0',
  circle: ring(12, 12, 8),
  decision: 'M12 4.5 22.5 12 12 19.5 1.5 12z',
  database: 'M5 6.5c0-3.3 14-3.3 14 0v11c0 3.3-14 3.3-14 0zM5 6.5c0 3.3 14 3.3 14 0',
  cloud: 'M6.5 18.5a4.25 4.25 0 0 1-.6-8.46 5.8 5.8 0 0 1 11.2-1.1 4.8 4.8 0 0 1-.1 9.56z',
  note: 'M5 4.5h10l4.5 4.5v10.5H5zM15 4.5V9h4.5',
  hexagon: 'M6.5 6h11l4.5 6-4.5 6h-11L2 12z',
  parallelogram: 'M6 6.5h16.5l-4.5 11H1.5z',
};

export function hasIcon(name: string | undefined): name is string {
  return name !== undefined && Object.hasOwn(ICONS, name);
}

/** One of the kit's icons by name, or else SVG path data. */
export function icon(name: string | undefined): unknown {
  const data = hasIcon(name) ? ICONS[name] : /^m\s*[\d.-]/i.test(name ?? '') && name;
  return data ? html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${data}></path></svg>` : nothing;
}
