import type { Point } from '../../core/geometry/box.js';
import { messageOf, type Report } from '../../core/model/errors.js';
import { toText } from '../../core/model/fields.js';
import type { LabelPlace } from '../../core/model/records.js';
import { describe } from '../../core/model/read-record.js';
import type { LabelPose } from '../../core/scene/routing.js';
import { directionOf } from '../../core/scene/text-direction.js';
import { attributeName } from '../../core/view/attributes.js';
import type { EdgeElement } from '../../core/view/host.js';
import { BaseElement } from '../base.js';
import { createStyleSheet, sharedStyleSheet, StyleWriter } from '../../core/view/style-sheets.js';
import { upgradeProperties } from '../upgrade.js';
import { OwnText } from './own-text.js';
import { styles } from './styles.js';

const FIELDS = ['name', 'distance', 'offset', 'angle', 'keepGradient'] as const;

function fromText(name: (typeof FIELDS)[number], text: string | null): unknown {
  if (name === 'keepGradient') return text !== null && text !== 'false';
  if (text === null || name === 'name') return text ?? undefined;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * Any HTML, placed on the `<flow-edge>` that it sits in. It is defined when an edge first holds one.
 *
 * @tag flow-edge-label
 * @slot - The content.
 */
export class FlowEdgeLabel extends BaseElement {
  /** @internal */
  static observedAttributes = FIELDS.map(attributeName);

  static {
    for (const name of FIELDS) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: FlowEdgeLabel): unknown {
          return this.fields[name] ?? fromText(name, null);
        },
        set(this: FlowEdgeLabel, value: unknown): void {
          this.fields[name] = value;
          this.connectedCallback();
        },
      });
    }
  }

  /**
   * With a name it can be dragged, and its `text` edited. Both are kept under that name in the edge's `labels`.
   * @attr name
   */
  declare name: string | undefined;
  /**
   * How far along: a fraction, `25%`, `40px`, or `-40px` from the target. Default: `0.5`.
   * @attr distance
   */
  declare distance: number | string | undefined;
  /**
   * Pixels to the right of the way the line runs, or a shift in `x` and `y`.
   * @attr offset
   */
  declare offset: number | Point | undefined;
  /**
   * Turns it, in degrees clockwise.
   * @attr angle
   */
  declare angle: number | undefined;
  /**
   * It turns with the line, and is never upside down.
   * @attr keep-gradient
   */
  declare keepGradient: boolean;

  /** @internal */
  readonly fields: Record<string, unknown> = {};
  private place: { writer: StyleWriter; owner: Document } | undefined;
  private complaint: string | undefined;
  private readonly ownText = new OwnText(this);

  constructor() {
    super();
    this.attachShadow({ mode: 'open' }).append(this.ownerDocument.createElement('slot'));
    upgradeProperties(this, FIELDS);
  }

  /** What it says, if it has just one piece of text outside its buttons, links and fields. */
  get text(): string | undefined {
    return this.ownText.value;
  }

  /** @internal */
  attributeChangedCallback(attribute: string, _before: string | null, text: string | null): void {
    const name = FIELDS.find((each) => attributeName(each) === attribute)!;
    Object.assign(this, { [name]: fromText(name, text) });
  }

  /** @internal */
  connectedCallback(): void {
    const edge = this.closest('flow-edge') as unknown as EdgeElement | null;
    edge?.registrar?.changed(edge);
  }

  /** @internal */
  showText(stored: unknown): void {
    this.ownText.show(toText(stored));
  }

  /** @internal */
  show(poseOf: (own?: LabelPlace) => LabelPose, origin: Point, layer: number, edgeId: string, report: Report): void {
    const owner = this.ownerDocument;
    if (this.place?.owner !== owner) {
      const own = createStyleSheet(owner, '');
      this.shadowRoot!.adoptedStyleSheets = [sharedStyleSheet(owner, styles), own];
      this.place = { owner, writer: new StyleWriter(own, 'important') };
    }
    let pose: LabelPose;
    try {
      pose = poseOf(
        Object.fromEntries(Object.entries(this.fields).filter(([, value]) => value != null && value !== false)),
      );
      this.complaint = undefined;
    } catch (error) {
      const message = `${describe('edge', edgeId)}: in a <flow-edge-label>, ${messageOf(error)}.`;
      if (message !== this.complaint) report({ code: 'invalid-field', message, id: edgeId });
      this.complaint = message;
      pose = poseOf();
    }
    this.place.writer.write({
      transform: `translate(${pose.x - origin.x}px, ${pose.y - origin.y}px) translate(-50%, -50%) rotate(${pose.angle}deg)`,
      'z-index': String(layer),
      // As `dir="auto"` would, which is not the kit's to write in the page's markup.
      direction: this.dir ? '' : directionOf(this.text ?? this.textContent),
    });
  }
}
