import type { DrawnNode, DrawnScene } from '../../extend.js';
import type { PacketSettings } from './options.js';
import type { Hop } from './shortest-way.js';
import { trackOf } from './track.js';

export interface Packet {
  settings: PacketSettings;
  hops: readonly Hop[];
  target: DrawnNode;
  /** Which hop it is on, and how far along that, from 0 to 1. A share stays true as the edge is stretched. */
  hop: number;
  share: number;
  /** Where motion is not wanted it does not travel, but lights up its route for this many more milliseconds. */
  litFor: number | undefined;
  end(hasArrived: boolean): void;
}

/** A ring round a node at which a packet has arrived. `age` goes from 0 to 1. */
export interface Flash {
  color: string;
  age: number;
}

const FLASH_MS = 600;

/** The packets that are on their way, and the passing of time for them. */
export class Simulation {
  readonly packets = new Set<Packet>();
  readonly flashes = new Map<DrawnNode, Flash>();

  get isEmpty(): boolean {
    return !this.packets.size && !this.flashes.size;
  }

  advance(scene: DrawnScene, elapsed: number): void {
    for (const [node, flash] of this.flashes)
      if ((flash.age += elapsed / FLASH_MS) >= 1 || node.hidden) this.flashes.delete(node);
    for (const packet of this.packets) {
      const hasArrived = this.move(scene, packet, elapsed);
      if (hasArrived === undefined) continue;
      const { highlight, color } = packet.settings;
      if (hasArrived && highlight) this.flashes.set(packet.target, { color, age: 0 });
      this.packets.delete(packet);
      packet.end(hasArrived);
    }
  }

  endAll(hasArrived: boolean): void {
    for (const packet of this.packets) packet.end(hasArrived);
    this.packets.clear();
    this.flashes.clear();
  }

  /** Gives whether it has arrived, once its journey is over. */
  private move(scene: DrawnScene, packet: Packet, elapsed: number): boolean | undefined {
    if (packet.litFor !== undefined) return (packet.litFor -= elapsed) > 0 ? undefined : true;
    let left = (packet.settings.speed * elapsed) / 1000;
    for (; packet.hop < packet.hops.length; packet.hop++, packet.share = 0) {
      const track = trackOf(scene, packet.hops[packet.hop]!);
      if (!track) return false;
      const ahead = track.length * (1 - packet.share);
      if (left < ahead) return void (packet.share += left / track.length);
      left -= ahead;
    }
    return true;
  }
}
