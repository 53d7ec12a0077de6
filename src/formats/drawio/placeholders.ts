import type { StyleMap } from './shape-lengths.js';

/** The makers whose libraries draw.io names by a short word, without the number of its edition. */
const MAKERS = new Map(
  Object.entries({
    aws: 'AWS',
    gcp: 'GCP',
    ibm: 'IBM',
    sap: 'SAP',
    mscae: 'Azure',
    archimate: 'ArchiMate',
    sysml: 'SysML',
    uml: 'UML',
    bpmn: 'BPMN',
    eip: 'EIP',
    pid: 'P&ID',
    ios: 'iOS',
  }),
);
/** Keys that name the icon, where the shape is only its tile. */
const ICON_KEYS = ['resIcon', 'prIcon', 'grIcon'];
const LONGEST = 200;

/** `natGateway`, `NAT_Gateway` and `nat-gateway` as words. */
function wordsIn(name: string): string {
  return name
    .replace(/([a-z])([A-Z][a-z])/g, (_all, before: string, after: string) => `${before} ${after.toLowerCase()}`)
    .replace(/[\s_-]+/g, ' ')
    .trim();
}

function captionOf(library: string | undefined, name: string): string {
  const short = library?.replace(/\d+[a-z]*$/, '') ?? '';
  const maker = MAKERS.get(short) ?? wordsIn(short).replace(/^./, (first) => first.toUpperCase());
  return `${maker} ${wordsIn(name)}`.trim();
}

/** What a shape that we do not draw is called: "GCP gateway" for `mxgraph.gcp2.gateway`. */
export function captionOfShape(name: string, style: StyleMap): string {
  if (name.startsWith('stencil(')) return 'custom shape';
  const parts = name
    .slice(0, LONGEST)
    .replace(/^mxgraph\./, '')
    .split('.');
  const icon = ICON_KEYS.map((key) => style.get(key))
    .find(Boolean)
    ?.slice(0, LONGEST);
  return captionOf(parts.length > 1 ? parts[0] : undefined, (icon?.split('.') ?? parts).at(-1)!);
}

/** The same for a picture in another file: "Azure Function Apps" for `img/lib/azure2/compute/Function_Apps.svg`. */
export function captionOfPicture(address: string): string {
  const [path = ''] = address.slice(0, 2000).split(/[?#]/, 1);
  const file = path.split('/').at(-1)!.slice(0, LONGEST);
  const library = /(?:^|\/)img\/lib\/(\w+)\//.exec(path)?.[1];
  return captionOf(library, file.replace(/(_\d+x\d+)?\.\w+$/, '').replaceAll('%20', ' ')) || 'picture';
}
