import { element } from '../../formats/common/markup.js';
import { centerOf, type Box, type Size } from '../../core/geometry/box.js';

/** Below this, the upright box around a turned one says too little of its sides. */
const LEAST_DETERMINANT = 0.2;

function rotationOf(rotate: string): string {
  return /^-?[\d.]+deg$/.test(rotate) ? `rotate(${rotate})` : '';
}

/**
 * The coordinates in which some content is upright, and has the size that its styles say. A browser tells only of
 * upright boxes in the window, from which these are worked out.
 */
export class Space {
  private readonly fromClient: DOMMatrix;

  constructor(
    /** From the item's coordinates to the window's. */
    private readonly item: DOMMatrix,
    /** From these coordinates to the item's. It turns and scales, and never shifts. */
    private readonly turn = new DOMMatrix(),
  ) {
    this.fromClient = item.multiply(turn).inverse();
  }

  /** For the attribute `transform`. */
  get transform(): string | undefined {
    const { a, b, c, d, isIdentity } = this.turn;
    return isIdentity ? undefined : `matrix(${[a, b, c, d, 0, 0].map((each) => +each.toFixed(5)).join(' ')})`;
  }

  /** A transform can squash an element to nothing. */
  get isFlat(): boolean {
    return Number.isNaN(this.fromClient.a);
  }

  /** The space within an element of this style. */
  inside({ transform, rotate, scale, display }: CSSStyleDeclaration): Space {
    if (transform + rotate + scale === 'nonenonenone' || display === 'contents') return this;
    const scaling = scale === 'none' ? '' : `scale(${scale.split(' ').slice(0, 2).join()})`;
    const { a, b, c, d } = new DOMMatrix(`${rotationOf(rotate)} ${scaling} ${transform.replace('none', '')}`.trim());
    return new Space(this.item, this.turn.multiply(new DOMMatrix([a, b, c, d, 0, 0])));
  }

  /** Turned clockwise. */
  turned(degrees: number): Space {
    return degrees ? new Space(this.item, this.turn.rotate(degrees)) : this;
  }

  /** A box of the window. At about 45° its sides cannot be told apart, so `known` gives its height. */
  boxOf(client: Box, known: () => Pick<Size, 'height'>): Box {
    const toClient = this.item.multiply(this.turn);
    const [a, b, c, d] = [toClient.a, toClient.b, toClient.c, toClient.d].map(Math.abs) as [
      number,
      number,
      number,
      number,
    ];
    const determinant = a * d - b * c;
    const isClear = Math.abs(determinant) > LEAST_DETERMINANT * (a * d + b * c);
    const height = isClear ? (a * client.height - b * client.width) / determinant : known().height;
    const width = a > b ? (client.width - c * height) / a : (client.height - d * height) / b;
    const { x, y } = this.fromClient.transformPoint(centerOf(client));
    return { x: x - width / 2, y: y - height / 2, width, height };
  }

  /** Puts markup that is in these coordinates into the item's. */
  place(markup: string): string {
    const { transform } = this;
    return markup && transform ? element('g', { transform }, markup) : markup;
  }
}
