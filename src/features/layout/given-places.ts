import type { DrawnNode, Point } from '../../extend.js';

/** Where the latest layout of each node has put it, from its parent. */
export const givenPlaces = new WeakMap<DrawnNode, Point>();

export function isAtGivenPlace(node: DrawnNode): boolean {
  const { x, y } = node.position;
  const given = givenPlaces.get(node);
  return given?.x === x && given.y === y;
}
