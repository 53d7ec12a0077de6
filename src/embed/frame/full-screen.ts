import { create, iconButton } from '../common/dom.js';

const EXPAND = 'M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6';
const CLOSE = 'M6 6l12 12M18 6L6 18';

/** Shows a frame's content over the page. It is a dialog, since iPhones let only videos have the real full screen. */
export class FullScreen {
  readonly dialog: HTMLDialogElement;
  readonly buttons: [open: HTMLButtonElement, close: HTMLButtonElement];

  constructor(
    private readonly place: HTMLElement,
    private readonly content: HTMLElement,
    private readonly onChange: () => void,
  ) {
    const page = place.ownerDocument;
    this.dialog = create(page, 'dialog', { ariaLabel: content.ariaLabel, onclose: () => this.showInPage() });
    this.buttons = [
      iconButton(page, 'Full screen', EXPAND, () => this.open()),
      Object.assign(
        iconButton(page, 'Close full screen', CLOSE, () => this.dialog.close()),
        { hidden: true },
      ),
    ];
  }

  get isOpen(): boolean {
    return this.content.parentNode === this.dialog;
  }

  private open(): void {
    // The page keeps its length, and so the reader's place in it.
    this.place.style.height = `${this.place.getBoundingClientRect().height}px`;
    this.dialog.append(this.content);
    this.dialog.showModal();
    this.follow();
  }

  private showInPage(): void {
    this.place.append(this.content);
    this.follow();
    this.place.style.height = '';
  }

  private follow(): void {
    const [open, close] = this.buttons;
    open.hidden = this.isOpen;
    close.hidden = !this.isOpen;
    this.onChange();
    (this.isOpen ? close : open).focus({ preventScroll: true });
  }
}
