import { isSafeLink } from '../../../core/model/links.js';
import type { EdgeRecord, NodeRecord } from '../../../core/model/records.js';
import { Budget } from '../../common/budget.js';
import type { Draft } from '../../common/draft.js';
import { restOf } from '../../common/loose.js';
import type { Command } from './command-syntax.js';
import type { Source } from './source.js';
import { edgeLookOf, nodeLookOf, styleOf, type Style } from './styles.js';
import { textOf } from './text.js';

/** What a command says is kept until all is read, so it weighs more than other statements. */
const STATEMENTS_PER_COMMAND = 3;
/** A list of classes or styles takes several times the room of its text. */
const STYLE_WEIGHT = 4;

/** Gathers what the commands of a diagram say, since they may come before or after what they are about. */
export class Commands {
  /** By the keyword and the name that it was given for, with a space between. */
  private readonly styles = new Map<string, Style>();
  private readonly classes = new Map<string, Set<string>>();
  private readonly links = new Map<string, string>();

  constructor(
    private readonly source: Source,
    private readonly draft: Draft,
    private readonly budget: Budget = draft.file.budget ?? new Budget(),
  ) {}

  /** `direction` is left to the caller, who knows which group it stands in. */
  obey({ keyword, names, value }: Command): void {
    const { budget, draft, styles } = this;
    budget.addStatements(STATEMENTS_PER_COMMAND + Math.max(names.length - 1, 0));
    budget.addCopies(names.length * value.length * STYLE_WEIGHT);
    if (keyword === 'title') this.source.title ??= textOf(value.replace(/^"(.*)"$/, '$1'));
    else if (keyword === 'accTitle') draft.meta.title = textOf(value);
    else if (keyword === 'accDescr') draft.meta.description = textOf(value);
    else if (keyword === 'class' || keyword === 'cssClass')
      for (const id of names) this.addClasses(id, value.match(/[^\s,]+/g) ?? []);
    else if (keyword === 'click' || keyword === 'link' || keyword === 'callback')
      for (const id of names) this.addClick(id, keyword === 'callback' ? `call ${value}` : value);
    else {
      const style = styleOf(value.replace(/^interpolate\s+\w+/, ''));
      for (const name of names) styles.set(`${keyword} ${name}`, { ...styles.get(`${keyword} ${name}`), ...style });
    }
  }

  /** For `id:::name`. */
  addClasses(id: string, names: readonly string[]): void {
    this.budget.addStatements(names.length);
    for (const name of names) this.classes.set(id, (this.classes.get(id) ?? new Set<string>()).add(name));
  }

  /** The look, the classes and the link of a node. The class `default` is not for groups. */
  fieldsOf(id: string, isGroup = false): Partial<NodeRecord> {
    const classes = [...(this.classes.get(id) ?? [])];
    const style = {
      ...this.themeFor(isGroup),
      ...this.styleFor('classDef', isGroup ? classes : ['default', 'node', ...classes]),
      ...this.styleFor('style', [id]),
    };
    const look = Object.keys(style).length ? nodeLookOf(style) : undefined;
    return restOf({ ...look, class: classes.join(' ') || undefined, href: this.links.get(id) }) ?? {};
  }

  /** The look and the classes of the link that is at `index` among all links, and may have an id. */
  fieldsOfLink(index: number, id?: string): Partial<EdgeRecord> {
    const classes = [...(this.classes.get(id!) ?? [])];
    const style = {
      stroke: this.source.config.get('lineColor'),
      ...this.styleFor('classDef', classes),
      ...this.styleFor('linkStyle', ['default', String(index)]),
    };
    return restOf({ ...edgeLookOf(style), class: classes.join(' ') || undefined }) ?? {};
  }

  private styleFor(keyword: string, names: readonly string[]): Style {
    const all = {};
    for (const name of names) Object.assign(all, this.styles.get(`${keyword} ${name}`));
    return all;
  }

  /** The colours that the author has given the theme. Only the theme `base` works out the others from `primaryColor`. */
  private themeFor(isGroup: boolean): Style | undefined {
    const { config } = this.source;
    if (!config.size) return undefined;
    const base = (name: string): string | undefined => (config.get('theme') === 'base' ? config.get(name) : undefined);
    const style = isGroup
      ? { fill: config.get('clusterBkg') ?? base('tertiaryColor'), stroke: config.get('clusterBorder') }
      : {
          fill: config.get('mainBkg') ?? base('primaryColor'),
          stroke: config.get('nodeBorder') ?? base('primaryBorderColor'),
          color: config.get('nodeTextColor') ?? base('primaryTextColor'),
        };
    return restOf(style) as Style | undefined;
  }

  private addClick(id: string, value: string): void {
    const { draft } = this;
    const [, address, tooltip] = /^(?:href\s+)?"([^"]*)"(?:\s+"([^"]*)")?/.exec(value) ?? [];
    if (address === undefined) draft.lose('a function that a click calls', id);
    else if (isSafeLink(address)) this.links.set(id, address);
    else if (address) draft.lose('a link that is not to a web page or a mail address', id);
    if (tooltip || (address === undefined && value.endsWith('"'))) draft.lose('a tooltip', id);
  }
}
