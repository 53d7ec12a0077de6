import { toText, type EdgeRecord, type EditableText } from '../../extend.js';

/**
 * The text of a `<flow-edge-label>`, which is kept in the entry of the edge's `labels` that has its name. Gives nothing
 * for a label with no name, or with no one text. An emptied one goes back to what its markup says.
 */
export function namedText(opened: EdgeRecord, at: Element): EditableText | undefined {
  const { name, text: shown } = at as { name?: string; text?: string };
  if (name === undefined || shown === undefined) return undefined;
  const storedIn = ({ labels }: EdgeRecord): string => toText(labels?.find((each) => each.name === name)?.text) ?? '';
  return {
    text: shown,
    at,
    textIn: (now) => (storedIn(now) === storedIn(opened) ? shown : storedIn(now)),
    patchFor(text, { labels = [] }) {
      const index = labels.findIndex((each) => each.name === name);
      if (index < 0) return text ? { labels: [...labels, { name, text }] } : {};
      return { labels: labels.with(index, { ...labels[index], text: text || undefined }) };
    },
  };
}
