import { html, nothing, svg, type TemplateResult } from 'lit/html.js';
import { LINK_MARK, SYMBOL_GRID } from '../../core/scene/node-text.js';
import type { PortRowLayout } from '../../core/scene/port-row-layout.js';
import type { TableLayout } from '../../core/scene/table-layout.js';
import { retryOrphans } from '../contexts.js';
import type { Words } from './look.js';
import { renderPortRows } from './render-port-rows.js';
import { renderTable } from './render-table.js';

/** All that is in a node's shadow root. */
export interface Shown extends Words {
  outline?: string;
  /** A second outline under the first shows the selection, since the first must keep its colour. */
  hasHalo?: boolean;
  extras?: unknown;
  table?: TableLayout;
  portRows?: PortRowLayout;
  /** The strokes that say that it can be entered. */
  insideMark?: string;
}

function symbol(className: string, pathData: string): unknown {
  const { size, lineWidth } = SYMBOL_GRID;
  // prettier-ignore
  return html`<svg class=${className} part=${className === 'link-mark' ? nothing : className} aria-hidden="true" viewBox="0 0 ${size} ${size}" fill="none" stroke="currentColor" stroke-width=${lineWidth} stroke-linecap="round" stroke-linejoin="round"><path d=${pathData}></path></svg>`;
}

function renderWords({ label, description, iconPath, href }: Words): unknown {
  // The canvas is one tab stop, and has a key that opens a link. Another tab leaves unsaved work alone.
  // prettier-ignore
  const link = href && html`<a class="link" part="link" href=${href} title=${href} target=${href.startsWith('#') ? nothing : '_blank'} rel="noopener" tabindex="-1">${symbol('link-mark', LINK_MARK)}</a>`;
  // prettier-ignore
  return html`${iconPath === undefined ? nothing : symbol('icon', iconPath)
    }${label ? html`<div class="label" part="label" dir="auto">${label}</div>` : nothing
    }${description ? html`<div class="description" part="description" dir="auto">${description}</div>` : nothing
    }${link ?? nothing}`;
}

export function renderNode(shown: Shown): TemplateResult {
  const { tooltip, outline, hasHalo, extras, table, portRows, insideMark, isInHeader } = shown;
  const hasWordsApart = isInHeader || !!portRows;
  const title = tooltip ?? nothing;
  const halo = hasHalo ? svg`<path class="halo" d=${outline}></path>` : nothing;
  // prettier-ignore
  return html`${outline ? html`<svg class="shape" aria-hidden="true">${halo}<path part="outline" d=${outline}></path></svg>` : nothing
    }${extras}${table ?? portRows ? html`<div part="header"></div>` : nothing
    }${isInHeader ? html`<div class="body header" part="header" title=${title}>${renderWords(shown)}</div>` : nothing
    }${portRows ? html`${insideMark ? symbol('inside', insideMark) : nothing}<div class="body title" title=${title}>${renderWords(shown)}</div>${renderPortRows(portRows)}` : nothing
    }<div class="body" part="body" title=${hasWordsApart ? nothing : title}>${hasWordsApart ? nothing : renderWords(shown)
    }<slot @slotchange=${retryOrphans}></slot></div>${table ? renderTable(table) : nothing}`;
}
