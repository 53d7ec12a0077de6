import type { Point } from '../geometry/box.js';
import { getField } from '../model/json.js';
import type { SceneItem } from '../scene/items.js';
import type { Scene } from '../scene/scene.js';
import type { RenderState } from './host.js';
import { mixColors, tokens } from '../scene/tokens.js';

// A decoration's status and badge, worked out once for the elements, the painter and the SVG writer.

/** In diagram units. A ring in the canvas's background sets a mark off from what it lies on. */
export const MARK = { radius: 9, ring: 1.5, line: 1.8, fontSize: 11, fontWeight: 600, padding: 6 };
/** A longer badge is cut short. */
const MOST_CHARACTERS = 16;
/** How far in from a card's corner a mark is, and how far across a shape. */
const INSET = { card: 3, shape: 0.15 };
/** How far along an edge, since a label has the middle and a padlock the first quarter. */
const ALONG_EDGE = 0.75;

/** A disc's CSS colour, and the sign on it: path data for a stroke about its middle. */
export interface StatusLook {
  color: string;
  sign: string;
}

const LOOKS: Readonly<Record<string, StatusLook>> = {
  running: { color: tokens.accent, sign: 'M0-4.5A4.5 4.5 0 1 1-4.5 0' },
  done: { color: tokens.success, sign: 'M-4 .3-1.2 3 4-2.8' },
  failed: { color: tokens.danger, sign: 'M-3.2-3.2 3.2 3.2M3.2-3.2-3.2 3.2' },
  warning: { color: tokens.warning, sign: 'M0-4.5V1M0 4.2v.1' },
  waiting: { color: tokens.muted, sign: 'M0-4.8V.4L3.4 2.4' },
  // Paler than `waiting`, since very far out there is only the colour.
  skipped: { color: mixColors(tokens.muted, 65, tokens.background), sign: 'M-4.2-3.2-1 0-4.2 3.2M1-3.2 4.2 0 1 3.2' },
};
const ANY_OTHER: StatusLook = { color: tokens.muted, sign: 'M0-3A3 3 0 0 1 0 3A3 3 0 0 1 0-3' };

export function lookOfStatus(status: string): StatusLook {
  return (getField(LOOKS, status) as StatusLook | undefined) ?? ANY_OTHER;
}

/** In diagram coordinates. Marks stay upright on a node that is turned. */
export interface MarkDrawing {
  /** Its middle. */
  status?: Point & StatusLook & { text?: string };
  /** The middle of its round right end. It grows to the left, so that it stays over its node. */
  badge?: Point & { text: string };
}

export function markDrawingOf(scene: Scene, item: SceneItem): MarkDrawing | undefined {
  const { status, statusText, badge } = scene.marks.get(item.id) ?? {};
  if (!status && !badge) return undefined;
  const [left, right] = spotsOn(scene, item);
  // The badge makes way for a node's padlock, and for an edge's status.
  const isTaken = item.kind === 'node' ? item.record.locked : status;
  const letters = [...(badge ?? '').replace(/\s+/g, ' ')];
  const text =
    letters.length > MOST_CHARACTERS ? `${letters.slice(0, MOST_CHARACTERS - 1).join('')}…` : letters.join('');
  return {
    status: status ? { x: left.x, y: left.y, text: statusText, ...lookOfStatus(status) } : undefined,
    badge: text ? { x: right.x - (isTaken ? MARK.radius * 2 + 3 : 0), y: right.y, text } : undefined,
  };
}

/** A node's top corners, or the points of its outline near them. An edge has one spot for both marks. */
function spotsOn(scene: Scene, item: SceneItem): [Point, Point] {
  if (item.kind === 'edge') {
    const line = scene.routeOf(item).path.flatten();
    // On a trunk, a mark keeps to the edge's own branch, whose middle is free unless there is a label.
    const own = scene.router?.ownStretchOf(item);
    const along = own ? own[0] + (own[1] - own[0]) * (item.record.label ? 0.85 : 0.5) : line.length * ALONG_EDGE;
    const spot = line.pointAt(along);
    return [spot, spot];
  }
  const line = item.outline?.path.flatten();
  const inset = line ? item.width * INSET.shape : INSET.card;
  const spotAt = (x: number): Point => item.toDiagram(line?.nearest({ x, y: 0 }) ?? { x, y: INSET.card });
  return [spotAt(inset), spotAt(item.width - inset)];
}

/** What a screen reader is told of an item besides its name: its status, its badge, and whether it is locked. */
export function notesOn({ scene, settings }: RenderState, item: SceneItem, tellsOfLock = true): string {
  const { status, statusText, badge } = scene.marks.get(item.id) ?? {};
  const { messages } = settings;
  const lock = tellsOfLock && item.record.locked && messages['at-locked'];
  if (!status && !badge) return lock || '';
  return [status && `${messages[`status-${status}`] ?? status}.`, statusText, badge && `${badge}.`, lock]
    .filter(Boolean)
    .join(' ');
}
