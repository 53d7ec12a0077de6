import { svg } from 'lit';
import type { Size } from '../../extend.js';

export type Pattern = 'dots' | 'fixed-dots' | 'lines' | 'double-lines' | 'crosses' | 'image' | 'watermark';

export interface TileSettings {
  zoom: number;
  /** In diagram units. */
  gap: number;
  thickness: number | undefined;
  /** Of double lines, every so many is the stronger. */
  factor: number;
  picture: (Size & { src: string }) | undefined;
  text: string;
  angle: number;
  mirror: string | undefined;
}

/** What is repeated, in screen pixels. Its middle lies on the diagram's origin. */
export interface Tile extends Size {
  content: unknown;
}

/** Marks come no closer than this on the screen. Further out, every second one is left out. */
const CLOSEST = 12;
const LETTER = { width: 10, height: 20 };

function stepOf({ gap, zoom }: TileSettings): number {
  return gap * zoom * 2 ** Math.max(0, Math.ceil(Math.log2(CLOSEST / (gap * zoom))));
}

function square(side: number, content: unknown): Tile {
  return { width: side, height: side, content };
}

const dot = (side: number, radius: number): Tile =>
  square(side, svg`<circle cx=${side / 2} cy=${side / 2} r=${radius}></circle>`);
const cross = (at: number, from: number, to: number): string => `M${at} ${from}V${to}M${from} ${at}H${to}`;
const strokes = (data: string, width: number, opacity = 1): unknown =>
  svg`<path d=${data} stroke-width=${width} opacity=${opacity}></path>`;

export const TILES: Readonly<Record<Pattern, (settings: TileSettings) => Tile>> = {
  dots: (settings) => dot(stepOf(settings), ((settings.thickness ?? 2.2) / 2) * Math.max(settings.zoom, 0.7)),
  'fixed-dots': (settings) =>
    dot(stepOf(settings), ((settings.thickness ?? 2.2) / 2) * Math.min(Math.max(settings.zoom, 0.7), 1)),
  lines(settings) {
    const side = stepOf(settings);
    return square(side, strokes(cross(side / 2, 0, side), settings.thickness ?? 1, 0.6));
  },
  'double-lines'(settings) {
    const { factor, thickness = 1 } = settings;
    const [step, side] = [stepOf(settings), stepOf(settings) * factor];
    const lesser = Array.from({ length: factor * 2 + 1 }, (_, index) =>
      cross(side / 2 + (index - factor) * step, 0, side),
    );
    return square(side, [strokes(lesser.join(''), thickness, 0.35), strokes(cross(side / 2, 0, side), thickness)]);
  },
  crosses(settings) {
    const side = stepOf(settings);
    const arm = Math.min(side / 6, 5);
    return square(side, strokes(cross(side / 2, side / 2 - arm, side / 2 + arm), settings.thickness ?? 1));
  },
  image({ picture, zoom, mirror }) {
    const [width, height] = [(picture?.width ?? 100) * zoom, (picture?.height ?? 100) * zoom];
    const [across, down] = ['x', 'y'].map((axis) => (mirror?.includes(axis) ? [1, -1] : [1])) as [number[], number[]];
    const copy = (x: number, y: number): unknown =>
      picture &&
      svg`<image href=${picture.src} width=${width} height=${height} transform="matrix(${x} 0 0 ${y} ${width * (1 - x)} ${height * (1 - y)})"></image>`;
    const content = across.flatMap((x) => down.map((y) => copy(x, y)));
    return { width: width * across.length, height: height * down.length, content };
  },
  /** Tilted, in staggered rows. */
  watermark({ picture, text, zoom, angle }) {
    const own = picture ?? { width: Math.max(text.length, 4) * LETTER.width, height: LETTER.height };
    const [width, height] = [own.width * 2, Math.max(own.height * 3, own.width * 1.2)];
    const mark = picture
      ? svg`<image href=${picture.src} x=${-own.width / 2} y=${-own.height / 2} width=${own.width} height=${own.height} opacity="0.15"></image>`
      : svg`<text>${text}</text>`;
    const marks = [0.25, 0.75].map(
      (at) => svg`<g transform="scale(${zoom}) translate(${width * at} ${height * at}) rotate(${-angle})">${mark}</g>`,
    );
    return { width: width * zoom, height: height * zoom, content: marks };
  },
};
