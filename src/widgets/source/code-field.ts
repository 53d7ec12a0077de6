import { defaultKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { Annotation, Compartment, EditorState, RangeSet, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  gutterLineClass,
  GutterMarker,
  keymap,
  lineNumbers,
  placeholder,
  type DecorationSet,
} from '@codemirror/view';
import { createStyleSheet } from '../../extend.js';
import { fieldStyles } from './field-styles.js';
import { mermaidHighlighting } from './highlighting.js';
import { changesBetween } from './text-changes.js';

const EXAMPLE = 'flowchart LR\n  A[Idea] --> B[Picture]';

/** It is on the changes that come from the diagram, and so are no typing. */
const fromDiagram = Annotation.define<true>();

/** Gives one line, from 1, and its number a class. The mark moves with the text. */
function lineMark(name: string): [StateField<DecorationSet>, (line: number | undefined) => StateEffect<unknown>] {
  const effect = StateEffect.define<number | undefined>();
  const marker = new (class extends GutterMarker {
    override elementClass = name;
  })();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { changes, effects, newDoc }) {
      const given = effects.findLast((each): each is StateEffect<number | undefined> => each.is(effect));
      if (!given) return marks.map(changes);
      if (given.value === undefined) return Decoration.none;
      return Decoration.set(
        Decoration.line({ class: name }).range(newDoc.line(Math.min(given.value, newDoc.lines)).from),
      );
    },
    provide: (self) => [
      EditorView.decorations.from(self),
      gutterLineClass.from(self, (marks) =>
        RangeSet.of<GutterMarker>(marks.size ? marker.range(marks.iter().from) : []),
      ),
    ],
  });
  return [field, (line) => effect.of(line)];
}

const [errorField, markError] = lineMark('error');
const [chosenField, markChosen] = lineMark('chosen');

export interface FieldSettings {
  label: string;
  isReadonly: boolean;
  /** What is wrong with the text. */
  error: string | undefined;
}

/** The text editor. It has no history of its own, since undo is the diagram's. */
export class CodeField {
  private readonly view: EditorView;
  private readonly settings = new Compartment();
  private known = '';

  /** It gets a shadow root of its own in `host`, where CodeMirror's style sheets are safe from the widget's. */
  constructor(host: HTMLElement, onType: (text: string) => void) {
    const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [createStyleSheet(host.ownerDocument, fieldStyles)];
    const extensions = [
      lineNumbers(),
      mermaidHighlighting,
      placeholder(EXAMPLE),
      EditorView.lineWrapping,
      keymap.of([{ key: 'Enter', run: insertNewlineKeepIndent }, ...defaultKeymap]),
      errorField,
      chosenField,
      this.settings.of([]),
      EditorView.updateListener.of(({ state, transactions }) => {
        if (transactions.some((each) => each.docChanged && !each.annotation(fromDiagram))) onType(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ root, parent: root, extensions });
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  configure({ label, isReadonly, error }: FieldSettings): void {
    const attributes = { 'aria-label': label, 'aria-invalid': String(!!error), 'aria-description': error ?? '' };
    const wanted = JSON.stringify([attributes, isReadonly]);
    if (wanted === this.known) return;
    this.known = wanted;
    const extensions = [EditorState.readOnly.of(isReadonly), EditorView.contentAttributes.of(attributes)];
    // An error's note takes room, and must not cover the line that is being typed.
    this.view.dispatch({ effects: this.settings.reconfigure(extensions), scrollIntoView: this.view.hasFocus });
  }

  /** The cursor and the scroll stay where they are, unless `movesCursor` takes them to the last change. */
  show(text: string, movesCursor = false): void {
    const { view } = this;
    const changes = view.state.changes(changesBetween(view.state.doc.toString(), text));
    if (changes.empty) return;
    let anchor = 0;
    changes.iterChangedRanges((_from, _to, _start, end) => (anchor = end));
    const cursor = movesCursor && view.hasFocus && { selection: { anchor }, scrollIntoView: true };
    view.dispatch({ changes, annotations: fromDiagram.of(true), ...cursor });
  }

  markError(line: number | undefined): void {
    this.view.dispatch({ effects: markError(line) });
  }

  /** Marks a line, and scrolls to it unless somebody is typing. Only the text scrolls, and not the page. */
  markChosen(line: number | undefined): void {
    const { view } = this;
    view.dispatch({ effects: markChosen(line) });
    if (line === undefined || view.hasFocus) return;
    const { top, bottom } = view.lineBlockAt(view.state.doc.line(line).from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 3;
  }

  goTo(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).to }, scrollIntoView: true });
    this.focus();
  }
}
