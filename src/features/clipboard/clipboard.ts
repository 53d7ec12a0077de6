import { centerOf, overlaps, type Box, type Point } from '../../core/geometry/box.js';
import { problemFrom, raise } from '../../core/model/errors.js';
import { isObject } from '../../core/model/json.js';
import { readDocument } from '../../core/model/parse.js';
import { windowOf } from '../../core/view/host.js';
import type { View } from '../../core/view/view.js';
import type { CommandArguments } from '../../core/input/command-arguments.js';
import type { Command } from '../../core/input/extensions.js';
import { groupAt } from '../groups/reparent.js';
import { onGrid } from '../../core/input/gestures/edge-drag.js';
import type { InputContext } from '../../core/input/input-context.js';
import { contentsOf, type Contents } from './contents.js';
import { duplicate, titlesOf } from './duplicate.js';
import { fragmentOfSelection, guessBounds } from './fragment.js';
import { insertCopies } from './insert.js';

type PasteOptions = CommandArguments['paste'];

/** How far each further copy lies from the last. */
const OFFSET = 20;

/** What was last copied in this page, by any canvas. */
let last: { text: string; contents: Contents } | undefined;

/** Copies and pastes through the system's clipboard, as the JSON of a diagram. */
export class Clipboard {
  /** Where the pointer is in the window, while it is over the canvas. */
  pointer: Point | undefined;
  private readonly view: View;
  /** The browser's own copy or cut, while it is being answered. */
  private event: ClipboardEvent | undefined;
  private lastPaste = { key: '', count: 0 };

  constructor(
    private readonly input: InputContext,
    private readonly onCopy: (count: number) => void,
  ) {
    this.view = input.view;
  }

  get commands(): Record<string, Command> {
    const { view, extensions } = this.input;
    const isEditable = (): boolean => !view.host.settings.readonly;
    return {
      copy: { can: () => view.selection.size > 0, run: () => this.copy() },
      cut: {
        can: () => extensions.can('delete'),
        run: () => {
          this.copy();
          extensions.run('delete');
        },
      },
      paste: { can: isEditable, run: (options) => this.paste(isObject(options) ? options : {}) },
      duplicate: {
        can: () => isEditable() && view.selection.size > 0,
        run: (by) => duplicate(this.input, { x: this.step, y: this.step, ...(isObject(by) && by) }),
      },
    };
  }

  /** Answers the browser's own copy, cut and paste. */
  answer(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    this.event = event;
    try {
      if (
        this.input.extensions.run(event.type, event.type === 'paste' ? { text } : undefined) &&
        event.type !== 'paste'
      )
        event.preventDefault();
    } finally {
      this.event = undefined;
    }
  }

  private get step(): number {
    const { snap } = this.view.host.settings;
    return snap ? Math.ceil(OFFSET / snap) * snap : OFFSET;
  }

  private get system(): globalThis.Clipboard | undefined {
    return windowOf(this.view.host.element).navigator.clipboard;
  }

  private copy(): void {
    const fragment = fragmentOfSelection(this.view);
    if (!fragment) return;
    const { nodes, edges, bounds } = fragment;
    const contents = contentsOf(this.view, fragment);
    const text = JSON.stringify({ version: 1, nodes, edges, meta: { bounds, titles: titlesOf(fragment, contents) } });
    last = { text, contents };
    this.lastPaste.key = '';
    // Where the page may not write to the clipboard, the copy still works within the page.
    if (this.event) this.event.clipboardData?.setData('text/plain', text);
    else this.system?.writeText(text).catch(() => {});
    this.onCopy(nodes.length + edges.length);
  }

  private paste(options: PasteOptions): void {
    const at = options.at ?? (this.pointer && this.view.camera.clientToDiagram(this.pointer));
    if (options.text !== undefined) return this.insert(options.text, { ...options, at });
    const reading = this.system?.readText().catch(() => undefined) ?? Promise.resolve(undefined);
    void this.view.wait(reading.then((text) => this.insert(text ?? last?.text ?? '', { ...options, at })));
  }

  private insert(text: string, { at, node, edge }: PasteOptions): void {
    const { view } = this;
    // Other text is none of the canvas's business, and so is no error.
    if (view.host.settings.readonly || !/^\s*\{/.test(text) || !/"(nodes|edges)"\s*:/.test(text)) return;
    let diagram;
    try {
      diagram = readDocument(text, raise);
    } catch (error) {
      const { code, message } = problemFrom(error);
      return view.host.report({ code, message: `What was pasted cannot be read. ${message}` });
    }
    this.event?.preventDefault();
    view.updateScene();
    const { bounds: given, titles } = diagram.meta ?? {};
    const isBox = isObject(given) && ['x', 'y', 'width', 'height'].every((name) => Number.isFinite(given[name]));
    const bounds = isBox ? (given as unknown as Box) : guessBounds(diagram);
    const under = at && groupAt(view, at, []);
    insertCopies(this.input, diagram, {
      cause: 'paste',
      by: this.shiftFor(text, bounds, at),
      parentFor: () => (under?.record.collapsed ? under.parent : under),
      titles: isObject(titles) ? titles : {},
      contents: last?.text === text ? last.contents : new Map(),
      node,
      edge,
    });
  }

  /** To the pointer; with none, beside the originals if those are in view, or else to the middle. Never onto the last copy. */
  private shiftFor(text: string, bounds: Box, at: Point | undefined): Point {
    const { visible } = this.view.camera;
    const [from, to] = [centerOf(bounds), at ?? (overlaps(bounds, visible) ? undefined : centerOf(visible))];
    const by = to ? onGrid(this.view, { x: to.x - from.x, y: to.y - from.y }) : { x: this.step, y: this.step };
    const key = `${by.x} ${by.y} ${text.length}`;
    const count = this.lastPaste.key === key ? this.lastPaste.count + 1 : 0;
    this.lastPaste = { key, count };
    return { x: by.x + count * this.step, y: by.y + count * this.step };
  }
}
