import { themeStyles } from '../extend.js';

type Host = HTMLElement & { theme: string | undefined; readonly canvas: { theme?: string; persist?: string } };

/** Keeps the theme that a person has chosen in local storage. It holds until the page itself names another. */
export class ChosenTheme {
  /** The page's own theme, once the editor has started. */
  private given: string | undefined;

  constructor(private readonly host: Host) {}

  restore(): void {
    if (this.given !== undefined) return;
    this.given = this.host.canvas.theme ?? '';
    try {
      const [chosen, given] = JSON.parse(this.storage.getItem(this.key)!) as unknown[];
      if (given === this.given && typeof chosen === 'string' && themeStyles(chosen)) this.host.theme = chosen;
    } catch {
      // Nothing is stored, or the page may not use the storage.
    }
  }

  choose(name: string): void {
    this.host.theme = name;
    try {
      this.storage.setItem(this.key, JSON.stringify([name, this.given]));
    } catch {
      // It then lasts until the page is left.
    }
  }

  private get storage(): Storage {
    return this.host.ownerDocument.defaultView!.localStorage;
  }

  private get key(): string {
    const { canvas, id, ownerDocument } = this.host;
    return `flow-elements theme ${canvas.persist ?? `${ownerDocument.location.pathname}#${id}`}`;
  }
}
