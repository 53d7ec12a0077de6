// Writes the frameworks' wrappers from the manifest.
import { format, resolveConfig } from 'prettier';

const HEADER = '// Written by `npm run api` from the manifest. Do not edit.';
/** A canvas's binding looks after these. */
const BOUND = ['diagram', 'value', 'scope', 'scopePath', 'selection', 'viewport', 'nodeTypes', 'edgeTypes'];

/** Where the features' elements are, from `src/`. */
const FEATURES = {
  'flow-tree': 'features/tree/element.js',
  'flow-packets': 'features/packets/element.js',
  'flow-pin': 'features/pins/element.js',
  'flow-walkthrough': 'features/walkthrough/element.js',
  'flow-collab': 'features/collab/collab.js',
};

/** What the wrappers need to know of each element in the manifest. */
export function wrappedElements({ modules }) {
  const all = modules.flatMap(({ path, declarations }) => declarations.map((each) => ({ ...each, path })));
  // The editor has those of its canvas that bubble.
  const bubbling = all[0].events.filter(({ description }) => !description.includes('not bubble'));
  return all.map(({ name, tagName: tag, path, description, members, events = [] }) => {
    const short = tag.slice('flow-'.length);
    const isCanvas = /canvas|editor/.test(tag);
    const folder = { 'dist/index.js': `elements/${short}`, 'dist/widgets.js': `widgets/${short}` }[path] ?? short;
    return {
      name,
      tag,
      isCanvas,
      summary: description.split(/(?<=\.)\s/)[0].replaceAll('\n', ' '),
      spec: short.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
      source: FEATURES[tag] ?? `${folder}/${short}.js`,
      isLoaded: path === 'dist/index.js',
      fields: members.filter(
        (each) => each.kind === 'field' && !each.readonly && !(isCanvas && BOUND.includes(each.name)),
      ),
      events: (tag === 'flow-editor' ? bubbling : events).map((event) => event.name),
    };
  });
}

function specs(elements) {
  const one = ({ name, tag, spec, source, isLoaded, fields, events }) => {
    const names = (hasAttribute) => fields.filter((each) => !!each.attribute === hasAttribute).map((each) => each.name);
    const load = isLoaded ? '' : `load: () => import('../${source}'),`;
    return `
      export type { ${name} };
      export type ${name}Props = PropsOf<${name}, typeof ${spec}>;
      export type ${name}Events = EventsOf<typeof ${spec}>;
      export const ${spec} = {
        tag: '${tag}',
        attributes: ${JSON.stringify(names(true))},
        properties: ${JSON.stringify(names(false))},
        events: ${JSON.stringify(events)},${load}
      } as const satisfies ElementSpec;`;
  };
  return [
    ...elements.map(({ name, source }) => `import type { ${name} } from '../${source}';`),
    "import type { ElementSpec, EventsOf, PropsOf } from './props.js';",
    ...elements.map(one),
  ];
}

const KIT = "import * as kit from '../common.js';";
const typeOf = ({ name, isCanvas }, usual) =>
  `${isCanvas ? 'CanvasComponent' : usual}<kit.${name}, kit.${name}Props, kit.${name}Events>`;
const exported = (element, type, value) =>
  `\n/** ${element.summary} */\nexport const ${element.name}: ${typeOf(element, type)} = ${value};`;

/** React and Vue wrap an element by a call, which a bundler drops if the component is not used. */
const byCall = (type) => (elements) => [
  KIT,
  "import { wrapCanvas, type CanvasComponent } from './canvas.js';",
  `import { wrap, type ${type} } from './element.js';`,
  ...elements.map((each) =>
    exported(each, type, `/* @__PURE__ */ ${each.isCanvas ? 'wrapCanvas' : 'wrap'}(kit.${each.spec})`),
  ),
];

const svelte = (elements) => [
  KIT.replace('import', 'import type'),
  ...elements.map(({ name, spec }) => `import ${spec} from './${name}.svelte';`),
  "import type { CanvasComponent, SvelteElement } from './types.js';",
  ...elements.map((each) => exported(each, 'SvelteElement', `${each.spec} as never`)),
];

/** Angular gives an input an empty text for a bare attribute. */
function inputOptions(type) {
  if (type === 'TypeColors') return '{ transform: flagOrColors }';
  return /^boolean\b/.test(type) ? '{ transform: flag }' : '';
}

function angular(elements) {
  const one = ({ name, tag, spec, summary, isCanvas, fields }) => {
    const input = ({ name: field, type }) => `@Input(${inputOptions(type?.text)}) ${field}?: kit.${name}['${field}'];`;
    const base = isCanvas
      ? `<N = unknown, E = unknown> extends CanvasDirective<kit.${name}<N, E>, N, E>`
      : ` extends ElementDirective<kit.${name}>`;
    return `
      /** ${summary} */
      @Directive({ selector: '${tag}', exportAs: 'f${name.slice(1)}'${isCanvas ? ', providers: CANVAS_PROVIDERS' : ''} })
      export class ${name}${base} {
        ${fields.map(input).join('\n')}
        protected readonly spec = kit.${spec};
      }`;
  };
  return [
    "import { Directive, Input } from '@angular/core';",
    KIT,
    "import { CANVAS_PROVIDERS, CanvasDirective } from './canvas.js';",
    "import { ElementDirective, flag, flagOrColors } from './element.js';",
    ...elements.map(one),
  ];
}

/** Svelte compiles a file for each component. They differ only in the spec, so they go straight into the build. */
export function svelteFile({ spec, isCanvas }) {
  const base = isCanvas ? 'Canvas' : 'Element';
  const bound = ['element', ...(isCanvas ? ['diagram', 'scope', 'scopePath', 'selection', 'viewport'] : [])];
  return `<script>
  import { ${spec} } from '../common.js';
  import ${base} from './${base}.svelte';

  let { ${bound.map((name) => `${name} = $bindable()`).join(', ')}, ...given } = $props();
</script>

<${base} spec={${spec}} {given} ${bound.map((name) => `bind:${name}`).join(' ')} />
`;
}

/** The text of each file, by its path. */
export async function wrappers(manifest) {
  const writers = {
    elements: specs,
    'react/components': byCall('ReactComponent'),
    'vue/components': byCall('VueComponent'),
    'svelte/components': svelte,
    'angular/directives': angular,
  };
  const files = {};
  for (const [name, write] of Object.entries(writers)) {
    const filepath = `src/frameworks/${name}.ts`;
    const text = [HEADER, ...write(wrappedElements(manifest))].join('\n');
    files[filepath] = await format(text, { ...(await resolveConfig(filepath)), filepath });
  }
  return files;
}
