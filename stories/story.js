// Gives every story the list of stories and a view of its own source.
const STORIES = {
  index: 'Editor',
  widgets: 'Widgets',
  themes: 'Themes',
  hello: 'Hello',
  'custom-nodes': 'Custom nodes',
  'port-layouts': 'Port layouts',
  'edge-types': 'Edge types',
  shapes: 'Shapes',
  routers: 'Routers',
  avoid: 'Around nodes',
  markers: 'Markers',
  labels: 'Labels',
  'editing-edges': 'Editing edges',
  'er-diagram': 'ER diagram',
  groups: 'Groups',
  'resize-and-rotate': 'Resize and rotate',
  guides: 'Guides',
  keyboard: 'Keyboard only',
  nested: 'Nested canvas',
  'paged-sheet': 'Paged sheet',
  layouts: 'Layouts',
  'org-chart': 'Org chart from rows',
  automation: 'Automation builder',
  traffic: 'Live traffic',
  'connection-rules': 'Connection rules',
  controlled: 'Controlled state',
  'from-data': 'From data',
  formats: 'Import and export',
  together: 'Together',
  form: 'In a form',
  stress: 'Stress',
};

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
