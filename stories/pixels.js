// The pictures and filters of the image filter story. A picture is an ImageData, and no filter changes its input.

export const [WIDTH, HEIGHT] = [480, 300];

function painted(paint) {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true });
  paint(context);
  return context.getImageData(0, 0, WIDTH, HEIGHT);
}

/** A town by the water at dusk. */
export const harbour = () =>
  painted((context) => {
    const shore = 205;
    let seed = 11;
    const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
    const fill = (style, ...box) => Object.assign(context, { fillStyle: style }).fillRect(...box);
    const sky = context.createLinearGradient(0, 0, 0, shore);
    ['#141a46', '#4a2c73', '#b8477a', '#f58b57'].forEach((color, index) => sky.addColorStop(index / 3, color));
    fill(sky, 0, 0, WIDTH, shore);
    for (let star = 0; star < 40; star++) fill('#fffc', random() * WIDTH, random() * 80, 1.5, 1.5);
    context.fillStyle = '#fff1c4';
    context.arc(345, 112, 38, 0, Math.PI * 2);
    context.fill();
    for (let x = -6, width; x < WIDTH; x += width + 3) {
      width = 24 + Math.floor(random() * 3) * 9;
      const top = shore - 28 - Math.floor(random() * (x > 270 && x < 400 ? 30 : 105));
      fill('#15132e', x, top, width, shore - top);
      for (let y = top + 7; y < shore - 8; y += 11)
        for (let left = x + 5; left < x + width - 6; left += 9) if (random() < 0.4) fill('#ffdf8e', left, y, 4, 6);
    }
    // The water mirrors all that, a shifted line at a time.
    fill('#15132e', 0, shore, WIDTH, HEIGHT - shore);
    context.globalAlpha = 0.5;
    for (let y = 0; y < HEIGHT - shore; y++)
      context.drawImage(
        context.canvas,
        0,
        shore - 1 - y * 1.4,
        WIDTH,
        1,
        Math.sin(y * 0.9) * y * 0.09,
        shore + y,
        WIDTH,
        1,
      );
  });

/** The middle of an image file, at the size of all pictures here. */
export async function fromFile(file) {
  const bitmap = await createImageBitmap(file);
  const scale = Math.max(WIDTH / bitmap.width, HEIGHT / bitmap.height);
  const [width, height] = [bitmap.width * scale, bitmap.height * scale];
  return painted((context) => {
    context.fillRect(0, 0, WIDTH, HEIGHT);
    context.drawImage(bitmap, (WIDTH - width) / 2, (HEIGHT - height) / 2, width, height);
  });
}

/** `valueAt` is given the index of a pixel's red and a channel from 0 to 2, and gives a value from 0 to 255. */
function generate(valueAt) {
  const result = new ImageData(WIDTH, HEIGHT);
  const { data } = result;
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++) data[at + channel] = valueAt(at, channel);
    data[at + 3] = 255;
  }
  return result;
}

const lightAt = (data, at) => 0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2];

/** Averages each line over a window that slides along it. `step` and `stride` go to the next pixel and the next line. */
function smear(from, radius, length, step, lines, stride) {
  const to = from.slice();
  for (let line = 0; line < lines; line++) {
    for (let start = line * stride; start < line * stride + 3; start++) {
      let sum = 0;
      for (let index = -radius; index <= radius; index++)
        sum += from[start + Math.min(Math.max(index, 0), length - 1) * step];
      for (let index = 0; index < length; index++) {
        to[start + index * step] = sum / (radius * 2 + 1);
        sum +=
          from[start + Math.min(index + radius + 1, length - 1) * step] -
          from[start + Math.max(index - radius, 0) * step];
      }
    }
  }
  return to;
}

export function blur({ data }, radius) {
  // Two box blurs of half the radius come close to a Gaussian one.
  for (const half of [Math.floor(radius / 2), Math.ceil(radius / 2)].map((each) => Math.max(each, 0)))
    data = smear(smear(data, half, WIDTH, 4, HEIGHT, WIDTH * 4), half, HEIGHT, WIDTH * 4, WIDTH, 4);
  return new ImageData(data, WIDTH, HEIGHT);
}

export const adjust = ({ data }, brightness, contrast) =>
  generate((at, channel) => (data[at + channel] - 128) * 2 ** (contrast / 50) + 128 + brightness * 1.28);

/** What is darker than `level`, from 0 to 1, turns black. The rest turns white, unless it keeps its colour. */
export const threshold = ({ data }, level, keepsColor) =>
  generate((at, channel) => (lightAt(data, at) < level * 255 ? 0 : keepsColor ? data[at + channel] : 255));

export function tint({ data }, color, amount) {
  const rgb = [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16) / 255);
  return generate((at, channel) => data[at + channel] * (1 - amount) + lightAt(data, at) * rgb[channel] * amount);
}

export function edges({ data }, strength) {
  const slope = (from, to) => lightAt(data, to) - lightAt(data, from) || 0;
  return generate((at) => {
    const isAtSide = (at / 4 + 1) % WIDTH < 2;
    return Math.hypot(isAtSide ? 0 : slope(at - 4, at + 4), slope(at - WIDTH * 4, at + WIDTH * 4)) * strength;
  });
}

export const invert = ({ data }) => generate((at, channel) => 255 - data[at + channel]);

export const BLENDS = {
  Normal: (_base, top) => top,
  Screen: (base, top) => base + top - (base * top) / 255,
  Add: (base, top) => base + top,
  Multiply: (base, top) => (base * top) / 255,
  Difference: (base, top) => Math.abs(base - top),
};

export const mix = ({ data: base }, { data: top }, mode, amount) =>
  generate((at, channel) => {
    const under = base[at + channel];
    return under + (BLENDS[mode](under, top[at + channel]) - under) * amount;
  });
