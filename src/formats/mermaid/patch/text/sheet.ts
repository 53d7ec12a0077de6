import { parseDiagram } from '../../../../core/model/parse.js';
import type { Diagram } from '../../../../core/model/records.js';
import { Draft } from '../../../common/draft.js';
import { addTitle } from '../../../common/title.js';
import type { Command } from '../../shared/command-syntax.js';
import { openSource, type Source, type Span } from '../../shared/source.js';
import { Edits, indentAt } from './edits.js';

/** A statement, with the block that it stands in. The two ends of a block stand in the block around it. */
export interface Entry extends Span {
  block: Block | undefined;
  command?: Command;
  /** It gives a look or a link to what other statements have added. Authors put these last. */
  isLook?: boolean;
}

/** Statements between an opening and a closing one, as in a subgraph. */
export interface Block {
  id: string;
  opening: Entry;
  closing: Entry;
  /** What is in it is indented no further than its opening. */
  isFlush?: boolean;
}

/** Where the parts of a text are. */
export interface Scan<Item extends Entry = Entry> {
  /** The keyword of the kind, with a flowchart's direction. */
  header: Span;
  entries: Item[];
  /** In the order in which they close. */
  blocks: Block[];
}

export type Reader = (source: Source, draft: Draft) => void;

const LOOKS = /^(style|classDef|class|cssClass|linkStyle|click|link|callback)$/;

export const commandEntry = (command: Command): Pick<Entry, 'command' | 'isLook'> => ({
  command,
  isLook: LOOKS.test(command.keyword),
});

export function blocksAround({ block }: Pick<Entry, 'block'>): Block[] {
  const blocks: Block[] = [];
  for (let each = block; each; each = each.opening.block) blocks.push(each);
  return blocks;
}

/** A text that is being patched, one step after another. It is scanned and read again only after a step has changed it. */
export class Sheet<Parts extends Scan = Scan> {
  private known: { parts?: Parts; diagram?: Diagram } = {};

  constructor(
    public text: string,
    private readonly scan: (source: Source) => Parts,
    private readonly read: Reader,
  ) {}

  get parts(): Parts {
    return (this.known.parts ??= this.scan(openSource(this.text)));
  }

  /** What the text says now. */
  get diagram(): Diagram {
    if (this.known.diagram) return this.known.diagram;
    const [source, draft] = [openSource(this.text), new Draft({ warn() {}, choosePage: () => 0 })];
    this.read(source, draft);
    draft.meta.mermaid = source.kind;
    addTitle(draft, source.title);
    return (this.known.diagram = parseDiagram(draft.finish(), { onProblem() {} }));
  }

  edit(step: (edits: Edits, parts: Parts) => void): void {
    const edits = new Edits(this.text);
    step(edits, this.parts);
    this.set(edits.apply());
  }

  set(text: string): void {
    if (text !== this.text) this.known = {};
    this.text = text;
  }

  /** How much further than a block the author indents what is in it. */
  get indentStep(): string {
    const { header, entries } = this.parts;
    const stepOf = ({ start, block }: Entry): string =>
      indentAt(this.text, start).slice(indentAt(this.text, (block?.opening ?? header).start).length);
    const sample = entries.find((each) => each.block && stepOf(each)) ?? entries.find(stepOf);
    return sample ? stepOf(sample) : '  ';
  }

  blockNamed(id: string | undefined): Block | undefined {
    return id === undefined ? undefined : this.parts.blocks.find((block) => block.id === id);
  }

  /** Adds lines at the end of a block or of the text, but before the looks that come last there. */
  append(edits: Edits, block: Block | undefined, lines: readonly string[]): void {
    const last = this.parts.entries.findLast((each) => each.block === block && !each.isLook);
    if (last) edits.addAfter(last, lines);
    else this.prepend(edits, block, lines);
  }

  prepend(edits: Edits, block: Block | undefined, lines: readonly string[]): void {
    const { header, entries } = this.parts;
    const [opening, first] = [block?.opening ?? header, entries.find((each) => each.block === block)];
    const indent = indentAt(this.text, (first ?? opening).start) + (first || block?.isFlush ? '' : this.indentStep);
    edits.addAfter(opening, lines, indent);
  }

  /** Adds commands after all else, since Mermaid passes over one about something that it has not met yet. */
  appendLooks(edits: Edits, lines: readonly string[]): void {
    const last = this.parts.entries.at(-1);
    if (last) edits.addAfter(last, lines);
    else this.prepend(edits, undefined, lines);
  }
}
