import { escaped } from '../formats/common/markup.js';
import { quote } from '../core/model/errors.js';

const PATIENCE_MS = 10_000;
/** Stands in for a picture that cannot be read. */
const CROSSED_OUT = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40" preserveAspectRatio="none"><path d="M0 0H40V40H0ZM0 0L40 40M40 0L0 40" fill="#8882" stroke="#888"/></svg>',
)}`;

export function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error!);
    reader.readAsDataURL(blob);
  });
}

/** The pixels of an `<img>`, a `<canvas>` or a `<video>`, unless they are from another origin. */
export function stillOf(part: Element, width: number, height: number): string | undefined {
  const bitmap = Object.assign(part.ownerDocument.createElement('canvas'), { width, height });
  try {
    bitmap.getContext('2d')!.drawImage(part as HTMLCanvasElement, 0, 0, width, height);
    return bitmap.toDataURL();
  } catch {
    return undefined;
  }
}

/**
 * The files that a picture needs, such as images and fonts. An element is copied in one go, so its markup gets a
 * placeholder for each file, which `fill` replaces later.
 */
export class Resources {
  /** No text in the diagram can hold it by chance. */
  private readonly prefix = `file-${Math.random().toString(36).slice(2)}-`;
  private readonly placeholders = new Map<string, string>();
  private readonly loading: Promise<unknown>[] = [];
  private readonly markup = new Map<string, string>();

  constructor(readonly warn: (warning: string) => void) {}

  /** Resolves once `fill` has all that it needs. */
  async loaded(): Promise<void> {
    // A file may name further files.
    while (this.loading.length) await Promise.all(this.loading.splice(0));
  }

  /** A placeholder for the markup that `load` gives. It is called once for each key. */
  later(key: string, load: () => Promise<string>): string {
    const known = this.placeholders.get(key);
    if (known) return known;
    const placeholder = `${this.prefix}${this.placeholders.size}-`;
    this.placeholders.set(key, placeholder);
    this.loading.push(load().then((markup) => this.markup.set(placeholder, markup)));
    return placeholder;
  }

  /** What to write in place of a file's address, so that the picture holds the file. */
  embed(url: string): string {
    if (url.startsWith('data:')) return url;
    return this.later(url, async () => {
      const file = await this.read(url);
      return escaped(file ? await dataUrlOf(file) : CROSSED_OUT);
    });
  }

  /** The same for each address in a computed CSS value. */
  embedAll(value: string): string {
    return value.replace(/url\("((?!#|data:)[^"]+)"\)/g, (_, url: string) => `url("${this.embed(url)}")`);
  }

  async read(url: string): Promise<Blob | undefined> {
    const file = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) })
      .then((response) => (response.ok ? response.blob() : undefined))
      .catch(() => undefined);
    if (!file) this.warnOfMissing(url);
    return file;
  }

  /** An SVG file. A page that demands Trusted Types refuses `DOMParser`, but allows this. */
  async readDocument(url: string): Promise<Document | undefined> {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'document', timeout: PATIENCE_MS });
    request.open('GET', url);
    request.send();
    await new Promise((resolve) => (request.onloadend = resolve));
    if (request.status === 200 && request.responseXML) return request.responseXML;
    this.warnOfMissing(url);
    return undefined;
  }

  fill(markup: string): string {
    if (!this.markup.size) return markup;
    return markup.replace(new RegExp(`${this.prefix}\\d+-`, 'g'), (each) => this.fill(this.markup.get(each) ?? ''));
  }

  private warnOfMissing(url: string): void {
    this.warn(`${quote(url)} could not be read, and is missing from the picture.`);
  }
}
