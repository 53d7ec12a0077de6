import type { Edit } from '../model/changes.js';
import type { EdgeRecord, NodeRecord } from '../model/records.js';
import { nameOfEdge } from '../view/messages.js';
import type { View } from '../view/view.js';
import { WORDS, wordsFor, type Word } from '../view/words.js';

/** Tells a screen reader what each step has done. */
export class Announcer {
  /** The last input came from the keyboard. Only then are edits told of. */
  isListening = false;
  private readonly region: HTMLElement;
  private pending: string[] = [];

  constructor(private readonly view: View) {
    const { element } = view.host;
    this.region = element.shadowRoot!.appendChild(element.ownerDocument.createElement('div'));
    Object.assign(this.region, { className: 'announcer', ariaLive: 'polite', ariaAtomic: 'true' });
    const on = <Type extends keyof GlobalEventHandlersEventMap>(
      type: Type,
      hear: (event: GlobalEventHandlersEventMap[Type]) => void,
    ): void =>
      element.addEventListener(type, (event) => event.composedPath()[0] === element && this.isListening && hear(event));
    on('flow-change', ({ detail }) => this.tellOf(detail));
    on('flow-select', ({ detail: { nodes, edges } }) =>
      this.say(nodes.length + edges.length ? 'selected' : 'deselected', { count: nodes.length + edges.length }),
    );
    on(
      'flow-connect-end',
      ({ detail: { reason } }) =>
        reason &&
        (reason.code === 'cancelled' || reason.code === 'no-target'
          ? this.say('cancelled')
          : this.sayText(reason.message)),
    );
  }

  say(word: Word, values?: Readonly<Record<string, unknown>>): void {
    this.sayText(wordsFor(this.view.host, word, values));
  }

  /** All that is said in one frame is read as one. */
  sayText(text: string): void {
    if (this.pending.push(text) > 1) return;
    void this.view.frames.next().then(() => {
      const said = [...new Set(this.pending)].join(' ');
      this.pending = [];
      // A region speaks only when its text changes.
      this.region.textContent = said === this.region.textContent ? `${said}\u00a0` : said;
    });
  }

  private tellOf({ cause, changes }: Edit): void {
    const { scene, renderState } = this.view;
    const isConnection = cause === 'connect' || cause === 'reconnect';
    // The edge that a new one replaces goes first.
    const first = (isConnection && changes.find(({ after }) => after)) || changes[0];
    const record = (first!.after ?? {}) as NodeRecord & EdgeRecord;
    const item = scene.get(first!.id);
    const name = isConnection ? this.nameOf(record) : (record.label ?? '');
    const word = `did-${cause === 'duplicate' ? 'paste' : cause === 'reconnect' ? 'connect' : cause}`;
    const { x = 0, y = 0, width = item?.width, height = item?.height, rotation = 0 } = record;
    const round = (value = 0): number => Math.round(value);
    this.say(word in WORDS || word in this.view.host.settings.messages ? (word as Word) : 'did-change', {
      x: round(x),
      y: round(y),
      width: round(width),
      height: round(height),
      angle: rotation,
      name: name || (item?.kind === 'node' ? renderState.nameOf(item) : ''),
      count: changes.length,
    });
    if (isConnection && changes.some(({ kind, after }) => kind === 'edge' && !after)) this.say('replaced');
  }

  private nameOf(record: EdgeRecord): string {
    const { scene, renderState } = this.view;
    return nameOfEdge(renderState, {
      record,
      source: scene.nodes.get(record.source!),
      target: scene.nodes.get(record.target!),
    });
  }
}
