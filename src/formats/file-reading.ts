import { FlowError, quote } from '../core/model/errors.js';
import { layoutHintOf } from '../core/model/layout-hint.js';
import { checkRecordCount } from '../core/model/limits.js';
import { parseDiagram } from '../core/model/parse.js';
import { isPlaced, type Diagram } from '../core/model/records.js';
import { isNeverDrawn, isPage } from '../core/model/structure.js';
import { Budget, checkPageCount } from './common/budget.js';
import { formatOfText } from './common/detect.js';
import { fencesIn, type Fence } from './common/markdown.js';
import { refuseKnownText } from './common/other-kinds.js';
import { diagramOf, listOfNames, noSuchPage, pageIn, pagesOf } from './common/pages.js';
import { registered, registeredFormatOf, type ReadContext } from './common/registry.js';
import { joinPages, type ReadPage } from './join-pages.js';
import { openJson } from './json/open.js';
import { formatTo } from './table.js';

const DRAWN_FENCE = /^(mermaid|mmd|dot|graphviz|gv)$/;
const MERMAID_FENCE = /^(mermaid|mmd)$/;
const MOST_BLOCKS_TRIED = 20;

const isReadByApp = (name: string): boolean => !!registered.get(name)?.read;
const blockName = (index: number): string => `Block ${index + 1}`;

/** The text of a diagram, which is a whole file's or a Markdown block's. It may have pages. */
interface Part extends Pick<ReadContext, 'json'> {
  text: string;
  format: string;
}

/** The format that the whole file is known to have, and the diagrams in it if it is Markdown. */
type Survey = [format: string | undefined, fences: Fence[]];

type Result = Pick<ReadPage, 'diagram' | 'format'>;

async function readPart({ text, format }: Part, context: ReadContext): Promise<Diagram> {
  const document = await formatTo('read', format)(text, context);
  const diagram = parseDiagram(document, { onProblem: ({ message }) => context.warn(message) });
  const nodes = diagram.nodes.filter((node) => !isNeverDrawn(node));
  const hasNoPlaces = registered.has(format) && nodes.length > 0 && !nodes.some(isPlaced);
  if (hasNoPlaces && !layoutHintOf(diagram.meta ?? {}))
    diagram.meta = { ...diagram.meta, layout: { algorithm: 'flow' } };
  return diagram;
}

/** The reading of one file. */
export class FileReading {
  readonly warnings: string[] = [];
  /** Why some formats could not say whether the file is theirs. */
  readonly skipped = new Set<string>();
  pages: string[] | undefined;
  /** While all pages are read: the limits that hold for them together, and why some could not be read. */
  private readonly budget = new Budget();
  /** Each page but the first is a record too. */
  private records = -1;
  private readonly failures: [name: string, error: FlowError][] = [];

  constructor(private readonly format: string | undefined) {}

  readonly warn = (message: string): void => void this.warnings.push(String(message));

  /** With no `page`, that is the first; but a document that has pages of its own is read whole. */
  async readOne(whole: string, page: number | string | undefined): Promise<Result> {
    const survey = this.survey(whole);
    const [, { length }] = survey;
    if (page !== undefined || length < 2) return this.readPage(whole, survey, page);
    // Markdown may begin with a kind of diagram that cannot be read.
    const failures: FlowError[] = [];
    const earlier = this.warnings.length;
    for (let index = 0; index < Math.min(length, MOST_BLOCKS_TRIED); index++) {
      try {
        const result = await this.readPage(whole, survey, index || undefined);
        if (index)
          this.warn(
            `Only ${blockName(index)} of ${length} was read, since no earlier one can be. ${failures[0]!.message}`,
          );
        return result;
      } catch (error) {
        if (!(error instanceof FlowError) || error.code !== 'invalid-diagram') throw error;
        failures.push(error);
        this.warnings.length = earlier;
      }
    }
    throw failures[0]!;
  }

  private async readPage(whole: string, [claimed, fences]: Survey, page: number | string | undefined): Promise<Result> {
    const choosePage = (names: string[]): number => {
      const index = typeof page === 'string' ? names.indexOf(page) : (page ?? 0);
      if (names[index] === undefined) throw noSuchPage(names, 'file');
      this.pages = names;
      if (page === undefined && names.length > 1)
        this.warn(`Only the first of ${names.length} pages was read. The others are ${listOfNames(names.slice(1))}.`);
      return index;
    };
    const fence = fences.length ? fences[choosePage(fences.map((_, index) => blockName(index)))] : undefined;
    const part = this.open(whole, claimed, fence);
    const diagram = await readPart(part, { warn: this.warn, choosePage, json: part.json });
    if (this.pages) return { diagram, format: part.format };
    const own = pagesOf(diagram);
    if (own.length > 1) this.pages = own.map(({ name }) => name);
    else if (page && page !== own[0]!.name && page !== own[0]!.id)
      throw new FlowError('unknown-page', 'There is no such page. The file has only one.');
    const isWhole = page === undefined || own.length === 1;
    return { diagram: isWhole ? diagram : diagramOf(pageIn(own, page), this.warn), format: part.format };
  }

  /** A page that cannot be read is left out with a warning, unless none can be. */
  async readAll(whole: string): Promise<Result> {
    const [claimed, fences] = this.survey(whole);
    const read: [ReadPage, warnings: string[]][] = [];
    for (const [index, fence] of (fences.length ? fences : [undefined]).entries()) {
      const name = fences.length > 1 ? blockName(index) : undefined;
      const part = await this.trying(
        () => name,
        () => this.open(whole, claimed, fence),
      );
      // Each block begins with a line for each that comes before it.
      if (part && fence) this.budget.addCopies(part.text.length);
      if (part) for await (const page of this.pagesIn(part, name)) checkPageCount(read.push(page));
    }
    if (!read.length) throw this.failures[0]![1];
    for (const [name, { message }] of this.failures) this.warn(`The page ${quote(name)} was left out. ${message}`);
    for (const [{ name }, warnings] of read)
      for (const warning of warnings) this.warn(read.length > 1 ? `Page ${quote(name)}: ${warning}` : warning);
    const diagram = await joinPages(read.map(([page]) => page));
    if (read[0]![0].name !== undefined || diagram.nodes.some(isPage))
      this.pages = pagesOf(diagram).map(({ name }) => name);
    return { diagram, format: read[0]![0].format };
  }

  /** A reader gives one page at a time, and so is asked once for each. */
  private async *pagesIn(part: Part, block: string | undefined): AsyncGenerator<[ReadPage, string[]]> {
    const shared = { json: part.json, budget: this.budget, parsed: {} };
    let names: string[] = [];
    for (let index = 0; !index || index < names.length; index++) {
      const warnings: string[] = [];
      const context: ReadContext = {
        ...shared,
        warn: (message) => void warnings.push(String(message)),
        choosePage(given) {
          if (!given.length) throw noSuchPage(given, 'file');
          names = given;
          return index;
        },
      };
      const nameOf = (): string | undefined => (names.length > 1 ? names[index] : (block ?? names[0]));
      const diagram = await this.trying(nameOf, () => readPart(part, context));
      if (!diagram) continue;
      checkRecordCount((this.records += diagram.nodes.length + diagram.edges.length + 1));
      const { title } = diagram.meta ?? {};
      const name = block && names.length < 2 && typeof title === 'string' && title ? title : nameOf();
      yield [{ id: context.pageId, name, format: part.format, diagram }, warnings];
    }
  }

  private async trying<Value>(
    nameOf: () => string | undefined,
    work: () => Value | Promise<Value>,
  ): Promise<Value | undefined> {
    try {
      return await work();
    } catch (error) {
      const name = nameOf();
      if (name === undefined || !(error instanceof FlowError) || error.code !== 'invalid-diagram') throw error;
      return void this.failures.push([name, error]);
    }
  }

  private survey(whole: string): Survey {
    const claimed = this.format ?? this.claimOn(whole);
    // An app's format may be made of Markdown, and so gets the whole file.
    if ((claimed && (claimed === 'csv' || registered.has(claimed))) || formatOfText(whole)) return [claimed, []];
    const all = fencesIn(whole);
    const drawn = all.filter(({ language }) => DRAWN_FENCE.test(language) || isReadByApp(language));
    return [claimed, drawn.length ? drawn : all.filter(({ language }) => /^(|json|xml|csv|text)$/.test(language))];
  }

  private open(whole: string, claimed: string | undefined, fence: Fence | undefined): Part {
    const text = fence?.text() ?? whole;
    const told = claimed ?? (fence && (isReadByApp(fence.language) ? fence.language : this.claimOn(text)));
    if (told) return { text, format: told };
    const kind = formatOfText(text);
    // Its reader has the best words for a header that is misspelt.
    if (!kind && MERMAID_FENCE.test(fence?.language ?? '')) return { text, format: 'mermaid' };
    if (!kind) refuseKnownText(text);
    return kind === 'json' ? { text, ...openJson(text) } : { text, format: kind ?? 'csv' };
  }

  private claimOn(text: string): string | undefined {
    return registeredFormatOf(text, (failure) => this.skipped.add(failure));
  }
}
