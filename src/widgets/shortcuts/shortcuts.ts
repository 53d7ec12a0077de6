import { html, nothing, unsafeCSS } from 'lit';
import { commandOf, css, defineElement, tokens, type FlowCanvas } from '../../extend.js';
import { icon } from '../base/icons.js';
import { NATIVE_KEYS, spellKeys } from '../base/items.js';
import { floating, hairline, wash } from '../base/styles.js';
import { FlowWidget } from '../base/widget.js';
import { say } from '../base/words.js';

const styles = css`
  dialog {
    width: min(880px, 100vw - 24px);
    max-width: none;
    max-height: min(680px, 100dvh - 24px);
    padding: 0;
    border: 0;
    color: inherit;
    ${floating}
    border-radius: 14px;
  }
  ::backdrop {
    background: #0b0d1466;
  }
  header {
    position: sticky;
    top: 0;
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 10px 12px 10px 20px;
    border-bottom: 1px solid ${hairline};
    background: ${tokens.node};
  }
  h2 {
    margin: 0;
    font-size: 15px;
    font-weight: 600;
  }
  dl {
    margin: 0;
    padding: 12px 20px 18px;
    columns: 330px;
    column-gap: 40px;
  }
  dl div,
  dd {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 4px;
    margin: 0;
    padding: 1.5px 0;
    break-inside: avoid;
  }
  dd {
    flex-wrap: wrap;
    justify-content: end;
  }
  kbd {
    min-width: 22px;
    padding: 0 6px;
    border: 1px solid ${tokens.nodeBorder};
    border-radius: 5px;
    background: ${wash};
    color: ${tokens.text};
    font-size: 11px;
    line-height: 18px;
    text-align: center;
    white-space: nowrap;
  }
`;

/** The keys for each thing that they do. The four arrows count as one. */
function keysByLabel(canvas: FlowCanvas): Map<string, Set<string>> {
  const rows = new Map<string, Set<string>>();
  const bindings = Object.entries({ ...NATIVE_KEYS, ...canvas.keys });
  for (const [combination, binding] of bindings) {
    const { command, argument } = commandOf(binding);
    if (!command) continue;
    const modifiers = /^(.*)Arrow\w+$/.exec(combination)?.[1];
    const arrows = bindings.filter(
      ([each, other]) => each.startsWith(`${modifiers}Arrow`) && commandOf(other).command === command,
    );
    const isArrows = arrows.length === 4;
    const name = say(canvas, `command-${command}`);
    const label =
      typeof argument === 'string' && !isArrows ? `${name}: ${say(canvas, `option-${argument}`).toLowerCase()}` : name;
    rows.set(label, (rows.get(label) ?? new Set<string>()).add(spellKeys(isArrows ? `${modifiers}←↑↓→` : combination)));
  }
  return rows;
}

/**
 * Lists the key bindings in force. It adds the command `shortcuts`, on the key `?`, which opens it.
 *
 * @tag flow-shortcuts
 * @csspart dialog - The list.
 */
export class FlowShortcuts extends FlowWidget {
  /** @internal */
  static override properties = { isOpen: { state: true } };
  /** @internal */
  static override styles = unsafeCSS(styles);

  protected override readonly defaultPosition = 'none';
  private isOpen = false;

  protected override canvasConnected(canvas: FlowCanvas, signal: AbortSignal): void {
    const shortcuts = (): void => void (this.isOpen = true);
    signal.addEventListener('abort', canvas.use({ commands: { shortcuts }, keys: { '?': 'shortcuts' } }));
  }

  protected override render(): unknown {
    const { canvas } = this;
    if (!canvas || !this.isOpen) return nothing;
    const close = (): void => this.shadowRoot!.querySelector('dialog')!.close();
    const row = ([label, keys]: [string, Set<string>]): unknown =>
      html`<div>
        <dt>${label}</dt>
        <dd>${[...keys].map((each) => html`<kbd>${each}</kbd>`)}</dd>
      </div>`;
    // prettier-ignore
    return html`<dialog part="dialog" aria-labelledby="title" @close=${() => (this.isOpen = false)} @click=${({ target, currentTarget }: Event) => target === currentTarget && close()
      }><header><h2 id="title">${say(canvas, 'shortcuts')}</h2><button type="button" aria-label=${say(canvas, 'close')} @click=${close}>${icon('close')}</button></header><dl>${
      [...keysByLabel(canvas)].map(row)}</dl></dialog>`;
  }

  protected override updated(): void {
    const dialog = this.shadowRoot!.querySelector('dialog');
    if (dialog && !dialog.open) dialog.showModal();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-shortcuts': FlowShortcuts;
  }
}

defineElement('flow-shortcuts', FlowShortcuts);
