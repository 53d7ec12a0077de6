import { diffDiagrams } from '../compare/diff-diagrams.js';
import { MARKS } from '../compare/marks.js';
import type { DiffMark } from '../compare/types.js';
import { keyOf, NO_DIFFERENCES } from '../compare/words.js';
import type { Diagram } from '../core/model/records.js';

/** Styles go through the CSSOM, which a strict Content Security Policy allows. */
function make(page: Document, tag: string, style: string, ...children: (Node | string)[]): HTMLElement {
  const element = page.createElement(tag);
  element.style.cssText = style;
  for (const child of children) element.append(child);
  return element;
}

/** A small node with the mark. The words beside it say the same, so screen readers pass it by. */
function sampleOf(page: Document, mark: DiffMark): HTMLElement {
  const { sign, color, stroke = 'solid' } = MARKS[mark];
  const style = `display:inline-block;width:1.7em;margin-inline-end:.45em;border:2px ${stroke} ${color};border-radius:5px;
    background:color-mix(in srgb,${color} 11%,transparent);font-weight:700;line-height:1.15;text-align:center`;
  const sample = make(page, 'span', style, sign);
  sample.setAttribute('aria-hidden', 'true');
  return sample;
}

/** Both versions as one diagram, and what goes under its picture: the key, and the differences in words. */
export function compareFor(page: Document, before: Diagram, after: Diagram): { diagram: Diagram; legend: HTMLElement } {
  const diff = diffDiagrams(before, after);
  const key = keyOf(diff.summary);
  const counts = key.map(({ mark, count }) =>
    make(page, 'span', 'white-space:nowrap', sampleOf(page, mark), `${count} `),
  );
  const legend = make(
    page,
    'div',
    'padding:.5em .75em;font-size:max(.875em,12px);line-height:1.45;text-align:start',
    make(page, 'div', 'display:flex;flex-wrap:wrap;gap:.3em 1.1em', ...(key.length ? counts : [NO_DIFFERENCES])),
  );
  legend.setAttribute('role', 'group');
  legend.setAttribute('aria-label', 'Differences');
  if (!key.length) return { diagram: diff.diagram, legend };

  const lists = make(page, 'div', 'max-height:40vh;overflow:auto;overflow-wrap:anywhere');
  for (const { mark, texts } of key) {
    const list = make(page, 'ul', 'margin:0 0 .5em;padding-inline-start:1.4em');
    for (const text of texts) list.append(make(page, 'li', '', text));
    lists.append(make(page, 'strong', '', MARKS[mark].word), list);
  }
  legend.append(
    make(page, 'details', '', make(page, 'summary', 'padding:.45em 0;cursor:pointer', 'List the changes'), lists),
  );
  return { diagram: diff.diagram, legend };
}
