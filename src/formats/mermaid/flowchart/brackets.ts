/** Each pair of brackets, with the name of its shape. One that begins another comes after it. */
export const BRACKETS: readonly [open: string, close: string, name: string][] = [
  ['(((', ')))', 'dbl-circ'],
  ['((', '))', 'circle'],
  ['([', '])', 'stadium'],
  ['(-', '-)', 'ellipse'],
  ['(', ')', 'rounded'],
  ['[[', ']]', 'subroutine'],
  ['[(', ')]', 'cylinder'],
  ['[/', '/]', 'lean-r'],
  ['[/', '\\]', 'trap-b'],
  ['[\\', '\\]', 'lean-l'],
  ['[\\', '/]', 'trap-t'],
  ['[', ']', 'rect'],
  ['{{', '}}', 'hexagon'],
  ['{', '}', 'diamond'],
  ['>', ']', 'odd'],
];
