import { formatMessage, type FlowCanvas } from '../../extend.js';
import { DRAWING_WORDS } from './drawing-words.js';
import { EXPORT_WORDS } from './export-words.js';

/** What the widgets say. A canvas's `messages` replace any of them. */
const WORDS = {
  ...DRAWING_WORDS,
  ...EXPORT_WORDS,
  toolbar: 'Tools',
  controls: 'View',
  menu: 'Actions',
  minimap: 'Overview. Arrows pan, and plus and minus zoom.',
  palette: 'Shapes',
  'palette-filter': 'Filter shapes',
  'palette-fold': 'Fold all',
  'palette-unfold': 'Unfold all',
  'no-results': 'Nothing matches.',
  search: 'Find a node',
  'more-results': '{count} more',
  history: 'History',
  'history-start': 'Start',
  shortcuts: 'Keyboard shortcuts',
  close: 'Close',
  inspector: 'Properties',
  'inspector-empty': 'Select a node or an edge to edit it.',
  'inspector-node': 'Node',
  'inspector-nodes': '{count} nodes',
  'inspector-edge': 'Edge',
  'inspector-edges': '{count} edges',
  mixed: 'Mixed',
  auto: 'Auto',
  'field-label': 'Label',
  'field-description': 'Description',
  'field-color': 'Colour',
  'field-shape': 'Shape',
  'field-width': 'Width',
  'field-height': 'Height',
  'field-locked': 'Locked',
  'field-hidden': 'Hidden',
  'field-line': 'Line',
  'field-stroke': 'Dash',
  'field-markerStart': 'Start',
  'field-markerEnd': 'End',
  'field-animated': 'Animated',
  'custom-color': 'Another colour',
  'editor-empty': 'Start your diagram',
  'editor-hint': 'Drag a shape onto the canvas, or tap one. Then drag from one of its dots to connect it.',
  opened: 'Opened {name}.',
  'open-failed': 'Could not open {name}.',
  imported: 'The diagram comes from another format.',
  'started-new': 'Started a new diagram.',
  reopened: 'Restored the diagram.',
  'replaced-elsewhere': 'The diagram was replaced elsewhere. The old one is under Earlier diagrams.',
  'replace-shared': 'This diagram is shared. Replace it for everybody in the room?',
  replace: 'Replace for everybody',
  'keep-shared': 'Cancel',
  backup: '{name} · {count} nodes · {time}',
  'backup-of-one': '{name} · 1 node · {time}',
  untitled: 'Untitled',
  'backup-failed': 'The browser could not keep the old diagram. Undo brings it back until this page is closed.',
  'backup-gone': 'The browser no longer has that diagram.',
  restoring: 'Loading…',
  saving: 'Saving…',
  saved: 'Saved',
  'saved-positions': 'Positions saved',
  'not-saved': 'Not saved',
  'unsaved-full': 'Not saved: the storage is full.',
  'unsaved-corrupt': 'Not saved: the stored diagram is damaged, or from a later version. It is left as it is.',
  'unsaved-cleared': 'Not saved: the stored diagram has been removed from this browser.',
  'unsaved-offline': 'Not saved: the code for saving did not load. Check the connection.',
  'unsaved-large': 'Not saved: the diagram has grown past the limit of 64 MB.',
  download: 'Download my work',
  'try-again': 'Try again',
  overwrite: 'Save over it, keeping a copy',
  flaws: 'Parts of this diagram cannot be drawn as they are written.',
  'flaws-list': 'What is wrong ({count})',
  pasted: 'Pasted.',
  'paste-failed': 'Could not read what was pasted.',
  warnings: 'What differs ({count})',
  page: 'Page',
  'command-copy-image': 'Copy as image',
  'option-png': 'PNG',
  'option-jpeg': 'JPEG',
  'option-webp': 'WebP',
  'option-svg': 'SVG',
  'option-svg-html': 'SVG with HTML',
  'option-drawio': 'draw.io',
  'option-dot': 'Graphviz DOT',
  'option-xyflow': 'React Flow',
  'option-json-canvas': 'JSON Canvas',
  'option-csv': 'CSV',
  'option-html': 'HTML markup',
  'command-reopen': 'Earlier diagrams',
  'command-open-link': 'Open link',
  'command-delete': 'Delete',
  'command-zoom-reset': 'Zoom to 100%',
  'command-fit': 'Zoom to fit',
  'command-freeze': 'Lock the diagram',
  'command-to-front': 'Bring to front',
  'command-to-back': 'Send to back',
  'command-show': 'Show hidden items',
  'command-lay-out': 'Layout',
  'command-shortcuts': 'Keyboard shortcuts',
  'command-search': 'Find a node',
  'command-nudge': 'Move the selection',
  'command-step': 'Go to a node, or move the selection',
  'command-choose': 'Select',
  'command-back': 'Cancel, or deselect',
  'command-pick-up': 'Pick up the selection',
  'command-palette': 'Shapes',
  'command-inspector': 'Properties',
  'step-api': 'Change',
  'step-new': 'New diagram',
  'step-reopen': 'Restore a diagram',
  'step-label': 'Rename',
  'option-bezier': 'Curved',
  'option-smoothstep': 'Rounded steps',
  'option-step': 'Steps',
  'option-avoid': 'Around nodes',
  'option-classic': 'Arrowhead',
  'option-arrow': 'Open arrow',
  'option-auto': 'System',
} as const;

declare module '../../index.js' {
  interface Messages extends Record<keyof typeof WORDS, string> {
    /** A value in a list, as `option-dashed`. */
    [key: `option-${string}`]: string;
  }
}

export type Word = keyof typeof WORDS | `${'command' | 'step' | 'option' | 'field'}-${string}`;

/** `zeroOrMany` and `select-all` become "Zero or many" and "Select all". */
export function spelledOut(name: string): string {
  const words = name.replace(/[-_.]|(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A key that has no words is spelled out, less its first word. */
export function say(canvas: FlowCanvas, key: Word, values: Readonly<Record<string, unknown>> = {}): string {
  const words: Readonly<Record<string, string | undefined>> = WORDS;
  const given = (canvas.messages as typeof words)[key];
  return formatMessage(given ?? words[key] ?? spelledOut(key.slice(key.indexOf('-') + 1)), values);
}
