import {
  centerOf,
  contentsOf,
  isObject,
  overlaps,
  parseDiagram,
  problemFrom,
  titlesOf,
  type Box,
  type Command,
  type CommandArguments,
  type Contents,
  type ExtensionContext,
  type Point,
} from '../../extend.js';
import { Definitions, withDefinitions } from './definitions.js';
import { duplicate } from './duplicate.js';
import { fragmentOfSelection, guessBounds } from './fragment.js';
import { insertCopies } from './insert.js';

type PasteOptions = CommandArguments['paste'];

/** How far each further copy lies from the last. */
const OFFSET = 20;

/** What was last copied in this page, by any canvas. */
let last: { text: string; contents: Contents } | undefined;

/** Copies and pastes through the system's clipboard, as the JSON of a diagram. */
export class Clipboard {
  /** The browser's own copy or cut, while it is being answered. */
  private event: ClipboardEvent | undefined;
  private lastPaste = { key: '', count: 0 };

  private readonly definitions: Definitions;

  constructor(private readonly context: ExtensionContext) {
    this.definitions = new Definitions(context);
  }

  get commands(): Record<string, Command> {
    const { canvas, input } = this.context;
    const isEditable = (): boolean => !input.isReadonly;
    return {
      copy: { can: () => input.selected.length > 0, run: () => this.copy() },
      cut: {
        can: () => canvas.can('delete'),
        run: () => {
          this.copy();
          canvas.run('delete');
        },
      },
      paste: { can: isEditable, run: (options) => this.paste(isObject(options) ? options : {}) },
      duplicate: {
        can: () => isEditable() && input.selected.length > 0,
        run: (by) => duplicate(this.context, { x: this.step, y: this.step, ...(isObject(by) && by) }),
      },
    };
  }

  /** Answers the browser's own copy, cut and paste. */
  answer(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    this.event = event;
    try {
      if (this.context.canvas.run(event.type, event.type === 'paste' ? { text } : undefined) && event.type !== 'paste')
        event.preventDefault();
    } finally {
      this.event = undefined;
    }
  }

  private get step(): number {
    const { snap } = this.context.canvas;
    return snap ? Math.ceil(OFFSET / snap) * snap : OFFSET;
  }

  private get system(): globalThis.Clipboard | undefined {
    return this.context.canvas.ownerDocument.defaultView!.navigator.clipboard;
  }

  private copy(): void {
    const fragment = fragmentOfSelection(this.context);
    if (!fragment) return;
    const { graph, scene } = this.context;
    const records = withDefinitions(graph, fragment);
    const contents = contentsOf(this.context, records);
    const meta = { bounds: fragment.bounds, titles: titlesOf(records, contents) };
    const text = JSON.stringify({ version: 1, ...records, meta });
    this.definitions.noteCopied(records);
    last = { text, contents };
    this.lastPaste.key = '';
    // Where the page may not write to the clipboard, the copy still works within the page.
    if (this.event) this.event.clipboardData?.setData('text/plain', text);
    else this.system?.writeText(text).catch(() => {});
    const count = [...fragment.nodes, ...fragment.edges].filter(({ id }) => scene.get(id)).length;
    this.context.input.announce(this.context.message('did-copy', { count }));
  }

  private paste(options: PasteOptions): void {
    const at = options.at ?? this.context.input.hoverPoint;
    if (options.text !== undefined) return this.insert(options.text, { ...options, at });
    const reading = this.system?.readText().catch(() => undefined) ?? Promise.resolve(undefined);
    this.context.view.wait(reading.then((text) => this.insert(text ?? last?.text ?? '', { ...options, at })));
  }

  private insert(text: string, { at, node, edge }: PasteOptions): void {
    const { canvas, input, report } = this.context;
    if (input.isReadonly) return;
    if (!/^\s*\{/.test(text) || !/"(nodes|edges)"\s*:/.test(text)) {
      // Anything else is none of the canvas's business, and so is no error. An editor has a command for it.
      if (canvas.can('paste-other')) canvas.run('paste-other', { text, at });
      return;
    }
    let diagram;
    try {
      diagram = parseDiagram(text);
    } catch (error) {
      const { code, message } = problemFrom(error);
      return report({ code, message: `What was pasted cannot be read. ${message}` });
    }
    this.event?.preventDefault();
    const { bounds: given, titles } = diagram.meta ?? {};
    const isBox = isObject(given) && ['x', 'y', 'width', 'height'].every((name) => Number.isFinite(given[name]));
    const bounds = isBox ? (given as unknown as Box) : guessBounds(diagram);
    const under = at && input.containerAt(at);
    const { records, reused, notePasted } = this.definitions.match(diagram);
    insertCopies(this.context, records, {
      cause: 'paste',
      by: this.shiftFor(text, bounds, at),
      parentFor: () => (under?.record.collapsed ? under.parent : under),
      titles: isObject(titles) ? titles : {},
      contents: last?.text === text ? last.contents : new Map(),
      node,
      edge,
      reused,
      done: notePasted,
    });
  }

  /** To the pointer; with none, beside the originals if those are in view, or else to the middle. Never onto the last copy. */
  private shiftFor(text: string, bounds: Box, at: Point | undefined): Point {
    const visible = this.context.canvas.visibleArea;
    const [from, to] = [centerOf(bounds), at ?? (overlaps(bounds, visible) ? undefined : centerOf(visible))];
    const by = to ? this.context.input.onGrid({ x: to.x - from.x, y: to.y - from.y }) : { x: this.step, y: this.step };
    const key = `${by.x} ${by.y} ${text.length}`;
    const count = this.lastPaste.key === key ? this.lastPaste.count + 1 : 0;
    this.lastPaste = { key, count };
    return { x: by.x + count * this.step, y: by.y + count * this.step };
  }
}
