/** Replaces the characters that XML cannot hold at all. */
export function withinXml(text: string): string {
  return text.replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
}

/** Text made safe for XML or HTML, in content or in an attribute. */
export function escaped(text: string): string {
  return withinXml(text).replace(/[&<>"\t\n\r]/g, (sign) => NAMED[sign] ?? `&#${sign.charCodeAt(0)};`);
}

const NAMED: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const rounded = (value: number): number => Math.round(value * 100) / 100 + 0;

export function attributesOf(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === 'number' ? rounded(value) : escaped(value!)}"`)
    .join('');
}

/** An XML element. Its `content` is markup already. */
export function element(name: string, attributes: Attributes, content = ''): string {
  return `<${name}${attributesOf(attributes)}${content ? `>${content}</${name}>` : '/>'}`;
}
