import { html, nothing } from 'lit';
import type { ShapeSetName } from '../extend.js';
import type { FlowCanvas } from '../index.js';
import { isEditable } from '../widgets/base/adding.js';
import type { Item } from '../widgets/base/items.js';
import { nodeOfItem, stockGroups, type PaletteGroup } from '../widgets/base/stock.js';
import { say } from '../widgets/base/words.js';
import type { Backup } from './backups.js';
import { backupPicker, exportPicker, layoutPicker, linePicker, themePicker, type Panel } from './commands.js';
import { layerPicker } from './layers.js';
import { notesTemplate, type Notes } from './notes.js';
import type { SaveStatus } from './save-status.js';
import { sourcePanel } from './source-panel.js';

export interface EditorState {
  canvas: FlowCanvas;
  /** The names of the parts that are left out. */
  hidden: readonly string[];
  groups: readonly PaletteGroup[] | undefined;
  shapeSets: readonly ShapeSetName[] | undefined;
  isNarrow: boolean;
  isWide: boolean;
  /** The one that is open, while it is narrow. The text is opened at any width. */
  panel: Panel | undefined;
  isEmpty: boolean;
  notes: Notes;
  saveStatus: SaveStatus;
  backups: readonly Backup[];
}

/** It floats by the selection, while some of that is locked. */
const UNLOCK: readonly Item[] = [{ command: 'unlock', text: true }];

// prettier-ignore
const SKETCH = html`<svg class="sketch" viewBox="0 0 168 76" aria-hidden="true"><rect x="1" y="4" width="62" height="28" rx="8"></rect><path class="next" d="M66 18c22 0 16 40 38 40"></path><rect class="next" x="105" y="44" width="62" height="28" rx="8"></rect><circle cx="63" cy="18" r="3.5"></circle></svg>`;

/** Drops dividers that have nothing before them, or nothing after. */
function tidy(items: readonly (Item | false)[]): Item[] {
  const kept = items
    .filter((item) => item !== false)
    .filter((item, index, all) => item !== '|' || (index > 0 && all[index - 1] !== '|'));
  return kept.at(-1) === '|' ? kept.slice(0, -1) : kept;
}

export function template(state: EditorState): unknown {
  const { canvas, isNarrow, panel } = state;
  const has = (name: string): boolean => !state.hidden.includes(name);
  const part = (name: string, usual: unknown, className = ''): unknown =>
    has(name) ? html`<slot name=${name} class=${className || nothing}>${usual}</slot>` : nothing;
  const groups = state.groups ?? stockGroups((name) => say(canvas, `option-${name}`));
  const connectItems = groups.flatMap(({ items }) =>
    items.map((item) => ({ ...item, node: nodeOfItem(item, has('arrows')) })),
  );
  // A flowchart's few shapes need no search, and its double click adds the usual one.
  const hasTypes = groups.some(({ items }) => items.some(({ node }) => node.type !== undefined));
  const openOn = has('double-click') ? undefined : 'wire edge';
  const picker = html`<flow-picker .items=${state.groups} .openOn=${openOn}></flow-picker>`;
  const hasMoreShapes = has('more-shapes') && (!state.groups || !!state.shapeSets);
  const pointerTools = tidy([
    has('hand') && { tool: 'hand', icon: 'hand' },
    has('pen') && { tool: 'pen', icon: 'pen' },
    has('comments') && { tool: 'comment', icon: 'comment' },
  ]);
  const toolBar = html`<flow-toolbar
    vertical
    aria-label=${say(canvas, 'drawing-tools')}
    .items=${[{ command: 'pointer', checked: canvas.tool === undefined }, ...pointerTools]}
  ></flow-toolbar>`;
  const hasSide = has('inspector') || has('history');
  const toggle = (command: Panel, isThere: boolean): Item | false =>
    isNarrow && isThere && { command, checked: panel === command };
  const showsText = has('source') && panel === 'source';
  const textToggle = has('source') && { command: 'source', checked: showsText };
  const fileTools = [
    // An app that keeps people from opening another diagram does not want them to start one either.
    has('open') && has('new') && 'new',
    has('open') && 'open',
    has('open') && state.backups.length > 0 && backupPicker(canvas, state.backups),
    has('save') && 'save',
    has('export') && exportPicker(canvas),
  ];
  const tools = tidy([
    ...(isNarrow
      ? [toggle('palette', has('palette')), toggle('inspector', hasSide), textToggle, '|']
      : [...fileTools, '|']),
    'undo',
    'redo',
    '|',
    ...(isNarrow ? ['delete'] : ['duplicate', 'group', 'delete', '|']),
    has('layout') && layoutPicker(canvas, !isNarrow),
    has('line') && linePicker(canvas, !isNarrow),
    has('layers') && layerPicker(canvas),
  ]);
  const extras = tidy([
    ...(isNarrow ? fileTools : [textToggle]),
    has('theme') && themePicker(canvas),
    !isNarrow && has('shortcuts') && 'shortcuts',
  ]);
  const empty = html`${SKETCH}<b>${say(canvas, 'editor-empty')}</b>
    <p>${say(canvas, has('arrows') && has('double-click') ? 'drawing-hint' : 'editor-hint')}</p>`;

  return html`<div class="frame ${isNarrow ? 'narrow' : ''}">
    <div class="top" part="top" ?hidden=${!has('toolbar') && !has('search')}>
      ${part('toolbar', html`<flow-toolbar .items=${tools}></flow-toolbar>`)}
      ${has('status') ? state.saveStatus.template() : nothing} ${part('search', html`<flow-search></flow-search>`)}
      ${has('toolbar') && extras.length ? html`<flow-toolbar aria-label=${say(canvas, 'controls')} .items=${extras}></flow-toolbar>` : nothing}
    </div>
    <div
      class="left"
      part="left"
      ?hidden=${!has('palette') || !isEditable(canvas) || (isNarrow && panel !== 'palette')}
    >
      ${part('palette', html`<flow-palette .groups=${state.groups} .shapeSets=${state.shapeSets} .moreShapes=${hasMoreShapes} .noSearch=${isNarrow}></flow-palette>`)}
    </div>
    <div class="stage">
      <slot></slot>
      ${state.isEmpty && isEditable(canvas) ? part('empty', empty) : nothing}
      ${pointerTools.length && isEditable(canvas) ? part('tools', toolBar, 'corner') : nothing}
      ${part('arrows', html`<flow-arrows .groups=${state.groups}></flow-arrows>`)}
      ${part('pen', html`<flow-pen></flow-pen>`)} ${part('comments', html`<flow-comments></flow-comments>`)}
      ${part('controls', html`<flow-controls></flow-controls>`, 'corner')}
      ${part('breadcrumbs', html`<flow-breadcrumbs></flow-breadcrumbs>`, 'corner')}
      ${isNarrow || state.isEmpty ? nothing : part('minimap', html`<flow-minimap></flow-minimap>`, 'corner')}
      ${part('unlock', html`<flow-toolbar float aria-label=${say(canvas, 'field-locked')} .items=${UNLOCK}></flow-toolbar>`)}
      ${part('menu', html`<flow-menu .connectItems=${connectItems}></flow-menu>`)}
      ${part('picker', hasTypes && !canvas.querySelector('flow-picker') ? picker : nothing)}
      ${part('shortcuts', html`<flow-shortcuts></flow-shortcuts>`)} ${notesTemplate(canvas, state.notes)}
    </div>
    ${part('pages', html`<flow-pages></flow-pages>`)} ${showsText ? sourcePanel(canvas) : nothing}
    <div
      class="right"
      part="right"
      ?hidden=${!hasSide || (isNarrow ? panel !== 'inspector' : showsText && !state.isWide)}
    >
      ${part('inspector', html`<flow-inspector></flow-inspector>`)}
      ${part('history', html`<flow-history></flow-history>`)}
    </div>
  </div>`;
}
