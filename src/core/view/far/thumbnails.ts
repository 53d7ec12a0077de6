/** The longer side of a thumbnail, in pixels. */
const SIDE = 192;

/** Small copies of the pictures in `image` nodes, for the far view. */
export class Thumbnails {
  private readonly known = new Map<string, HTMLCanvasElement | undefined>();

  constructor(
    private readonly page: Document,
    private readonly onLoad: () => void,
  ) {}

  /** Gives nothing until the picture has loaded, and for one whose server does not let a script read it. */
  of(src: string): HTMLCanvasElement | undefined {
    if (!this.known.has(src)) {
      this.known.set(src, undefined);
      // The node is then painted without it.
      this.load(src).catch(() => {});
    }
    return this.known.get(src);
  }

  clear(): void {
    this.known.clear();
  }

  private async load(src: string): Promise<void> {
    const image = Object.assign(this.page.createElement('img'), { crossOrigin: 'anonymous', src });
    await image.decode();
    const { naturalWidth: width, naturalHeight: height } = image;
    const scale = SIDE / Math.max(width, height);
    const copy = Object.assign(this.page.createElement('canvas'), {
      width: Math.ceil(width * scale) || SIDE,
      height: Math.ceil(height * scale) || SIDE,
    });
    const context = copy.getContext('2d', { willReadFrequently: true })!;
    context.drawImage(image, 0, 0, copy.width, copy.height);
    // This throws for a picture that would make the painter's own bitmaps unreadable.
    context.getImageData(0, 0, 1, 1);
    this.known.set(src, copy);
    this.onLoad();
  }
}
