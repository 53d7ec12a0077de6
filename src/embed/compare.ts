import { diffDiagrams } from '../compare/diff-diagrams.js';
import { MARKS } from '../compare/marks.js';
import type { DiffMark } from '../compare/types.js';
import { keyOf, NO_DIFFERENCES } from '../compare/words.js';
import type { Diagram } from '../core/model/records.js';

/** Styles go through the CSSOM, which a strict Content Security Policy allows. */
function make(
  page: Document,
  tag: string,
  style: Partial<CSSStyleDeclaration>,
  ...children: (Node | string)[]
): HTMLElement {
  const element = page.createElement(tag);
  Object.assign(element.style, style);
  for (const child of children) element.append(child);
  return element;
}

/** A small node with the mark. The words beside it say the same, so screen readers pass it by. */
function sampleOf(page: Document, mark: DiffMark): HTMLElement {
  const { sign, color, stroke = 'solid' } = MARKS[mark];
  const style = {
    display: 'inline-block',
    width: '1.7em',
    marginInlineEnd: '0.45em',
    border: `2px ${stroke} ${color}`,
    borderRadius: '5px',
    background: `color-mix(in srgb, ${color} 11%, transparent)`,
    fontWeight: '700',
    lineHeight: '1.15',
    textAlign: 'center',
  };
  const sample = make(page, 'span', style, sign);
  sample.setAttribute('aria-hidden', 'true');
  return sample;
}

/** Both versions as one diagram, and what goes under its picture: the key, and the differences in words. */
export function compareFor(page: Document, before: Diagram, after: Diagram): { diagram: Diagram; legend: HTMLElement } {
  const diff = diffDiagrams(before, after);
  const key = keyOf(diff.summary);
  const counts = key.map(({ mark, count }) =>
    make(page, 'span', { whiteSpace: 'nowrap' }, sampleOf(page, mark), `${count} `),
  );
  const legend = make(
    page,
    'div',
    { padding: '0.5em 0.75em', fontSize: 'max(0.875em, 12px)', lineHeight: '1.45', textAlign: 'start' },
    make(
      page,
      'div',
      { display: 'flex', flexWrap: 'wrap', gap: '0.3em 1.1em' },
      ...(key.length ? counts : [NO_DIFFERENCES]),
    ),
  );
  legend.setAttribute('role', 'group');
  legend.setAttribute('aria-label', 'Differences');
  if (!key.length) return { diagram: diff.diagram, legend };

  const lists = make(page, 'div', { maxHeight: '40vh', overflow: 'auto', overflowWrap: 'anywhere' });
  for (const { mark, texts } of key) {
    const list = make(page, 'ul', { margin: '0 0 0.5em', paddingInlineStart: '1.4em' });
    for (const text of texts) list.append(make(page, 'li', {}, text));
    lists.append(make(page, 'strong', {}, MARKS[mark].word), list);
  }
  legend.append(
    make(
      page,
      'details',
      {},
      make(page, 'summary', { padding: '0.45em 0', cursor: 'pointer' }, 'List the changes'),
      lists,
    ),
  );
  return { diagram: diff.diagram, legend };
}
