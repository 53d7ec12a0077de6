// Gives every story the list of stories and a view of its own source.
import { STORIES } from './list.js';

function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const current = /([\w-]+)\.html$/.exec(location.pathname)?.[1] ?? 'index';
const links = Object.entries(STORIES).map(([name, title]) =>
  create('a', { href: `${name}.html`, ariaCurrent: name === current ? 'page' : null }, title),
);
document.body.prepend(create('nav', {}, create('b', {}, 'flow-elements'), ...links));

// The dev server rewrites a page's scripts, so there the file is asked for untouched.
const page = import.meta.env
  ? (await import(/* @vite-ignore */ `./${current}.html?raw`)).default
  : await (await fetch(`${current}.html`)).text();
const source = /<main[^]*?<\/p>\n+([^]*)<\/main>/.exec(page)[1].replace(/^ {2}/gm, '').trim();
document
  .querySelector('main')
  .append(create('details', { open: true }, create('summary', {}, 'Source'), create('pre', { tabIndex: 0 }, source)));
