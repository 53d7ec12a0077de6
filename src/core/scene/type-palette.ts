/** Whether ports and edges take their colour from `dataType`. An object gives a CSS colour for some types, by name. */
export type TypeColors = boolean | Readonly<Record<string, string>>;

/** Each has a contrast of 3:1 or more on the default ground. None is the red of a refusal or the grey of no type. */
const PALETTE: readonly (readonly [light: string, dark: string, types: string])[] = [
  ['#1f7ae0', '#5eaaff', 'number float int integer'],
  ['#23914a', '#56d07f', 'string text'],
  ['#d6409f', '#f583c8', 'boolean bool'],
  ['#d9640a', '#ff9d4d', 'image texture'],
  ['#a88500', '#ecd03f', 'color colour'],
  ['#8a4fe0', '#b992ff', 'object json record'],
  ['#0b9189', '#36d3c4', 'array list table'],
  ['#2b3f9e', '#c0cbff', 'vector point'],
  ['#6b8e0b', '#b0dc4a', 'audio geometry'],
  ['#8f2468', '#d95fe8', 'video mask'],
  ['#8c5a36', '#cfa584', 'file binary'],
  ['#0e6480', '#8fe3f7', 'event trigger date'],
];

const COLORS = PALETTE.map(([light, dark]) => `light-dark(${light},${dark})`);
const COMMON = new Map(PALETTE.flatMap(([, , types], index) => types.split(' ').map((type) => [type, index] as const)));

/** A type's colour depends on its name alone, so it is the same in every diagram and for everybody in a room. */
export function paletteColorOf(type: string): string {
  const name = type.toLowerCase();
  let index = COMMON.get(name);
  if (index === undefined) {
    index = 0;
    for (let at = 0; at < name.length; at++) index = (index * 31 + name.charCodeAt(at)) % 65521;
  }
  return COLORS[index % COLORS.length]!;
}
