/** Text as it is compared: in lower case, and without accents. */
export function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** A test of whether text that is `plain` has every word of a query. */
export function matcherFor(query: string): (text: string) => boolean {
  const words = plain(query).match(/\S+/g) ?? [];
  return (text) => words.every((word) => text.includes(word));
}
