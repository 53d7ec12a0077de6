import {
  CanvasController,
  checkedProperties,
  FlowElement,
  FlowError,
  isObject,
  messageOf,
  problemFrom,
  quote,
  tokens,
  type Problem,
} from '../../extend.js';
import { PACKET_FIELDS, settingsFor, type PacketOptions } from './options.js';
import { Packets, type PacketsDetail } from './packets.js';

declare global {
  interface GlobalEventHandlersEventMap {
    'flow-packets-render': CustomEvent<PacketsDetail>;
  }
}

/** A `send` or a `clear`, as plain JSON. */
export type PacketAction = ({ type?: 'send'; from: string; to: string } & PacketOptions) | { type: 'clear' };

function readAction(given: unknown): Record<string, unknown> {
  let action = given;
  try {
    if (typeof given === 'string') action = JSON.parse(given);
  } catch (error) {
    throw new FlowError('invalid-action', `An action given as text must be JSON: ${messageOf(error)}`);
  }
  if (!isObject(action)) throw new FlowError('invalid-action', `An action must be an object, not ${quote(action)}.`);
  const { type = 'send' } = action;
  if (type !== 'send' && type !== 'clear')
    throw new FlowError('invalid-action', `An action's type must be send or clear, not ${quote(type)}.`);
  const lacking = type === 'send' && ['from', 'to'].find((name) => action[name] == null);
  if (lacking) throw new FlowError('invalid-action', `A send needs a ${lacking}.`);
  return action;
}

/**
 * Shows live traffic on the canvas around it. It loads on first use: await the canvas's `settled` before calling its methods.
 *
 * @tag flow-packets
 * @fires {CustomEvent<PacketsDetail>} flow-packets-render - A frame with packets has been drawn. Does not bubble.
 */
export class FlowPackets extends FlowElement {
  /** @internal */
  static override properties = checkedProperties(PACKET_FIELDS);

  /**
   * The colour of packets that name none. Default: the accent.
   * @attr color
   */
  declare color: string | undefined;
  /**
   * Their radius. Default: `5`.
   * @attr radius
   */
  declare radius: number | undefined;
  /**
   * Their speed, in diagram units a second. Default: `240`.
   * @attr speed
   */
  declare speed: number | undefined;

  private packets: Packets | undefined;
  private readonly link = new CanvasController(this, (canvas, signal) => {
    const tell = (detail: PacketsDetail): void =>
      void this.dispatchEvent(new CustomEvent('flow-packets-render', { detail }));
    const remove = canvas.use({
      name: 'packets',
      setup: (context) => void (this.packets = new Packets(context, tell)),
    });
    signal.addEventListener('abort', remove);
  });

  /** How many packets are on their way. */
  get count(): number {
    return this.packets?.simulation.packets.size ?? 0;
  }

  /** Sends a packet by the shortest route. Resolves to whether it arrived, and rejects if there is no route. */
  async send(from: string, to: string, options: PacketOptions = {}): Promise<boolean> {
    return this.launch(from, to, options);
  }

  /** Does what an action says, given as an object or as JSON text. It never throws. */
  dispatch(action: PacketAction | string): { ok: true } | { ok: false; error: Problem } {
    try {
      const { type, from, to, ...options } = readAction(action);
      if (type === 'clear') this.clear();
      else void this.launch(from, to, options);
      return { ok: true };
    } catch (error) {
      return {
        ok: false,
        error: error instanceof FlowError ? problemFrom(error) : { code: 'invalid-action', message: messageOf(error) },
      };
    }
  }

  /** Ends all packets. Their promises resolve to `false`. */
  clear(): void {
    this.packets?.endAll(false);
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    // Properties that were set before the upgrade arrive with the first update, and a packet may be sent at once.
    this.performUpdate();
  }

  private launch(from: unknown, to: unknown, options: unknown): Promise<boolean> {
    if (!this.link.canvas) throw new FlowError('no-canvas', '<flow-packets> must be inside a <flow-canvas>.');
    const { color = tokens.accent, radius = 5, speed = 240 } = this;
    return this.packets!.send(from, to, settingsFor(options, { color, radius, speed }));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'flow-packets': FlowPackets;
  }
}
