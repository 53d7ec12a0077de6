import { IdMaker } from '../../../core/model/ids.js';

/** Mermaid's words, which it also finds at the start of an id or after digits, and the letters that end a link. */
const RESERVED =
  /^\d*(?:(?:end|style|class|classDef|default|graph|flowchart|subgraph|swimlane|click|call|href|linkStyle|interpolate|accTitle|accDescr|title|direction|v)\b|[xo]$)|direction$/i;

/** Whether Mermaid takes this as the name of a node, an edge or a class. */
export function isPlainName(name: string): boolean {
  return name.length <= 200 && /^[A-Za-z\d]\w*(-[A-Za-z\d]\w*)*$/.test(name) && !RESERVED.test(name);
}

/**
 * The id that each record is written with: its own if Mermaid takes that, or else one like it that no other has.
 * `isAllowed` is a kind's further demand. It must allow `n_` with letters, digits and underscores after it.
 */
export function writtenIds(
  records: readonly { id: string }[],
  isAllowed: (id: string) => boolean = () => true,
): Map<string, string> {
  // A JavaScript object in Mermaid's layout has these names already.
  const isFit = (id: string): boolean => isPlainName(id) && !(id in Object.prototype) && isAllowed(id);
  const own = new Set(records.map(({ id }) => id).filter(isFit));
  const taken = new Set(own);
  const underscored = (id: string): string => id.replace(/\W+/g, '_');
  const maker = new IdMaker((id) => taken.has(underscored(id)));
  const idFor = (id: string): string => {
    const stem = underscored(id.slice(0, 40));
    const made = underscored(maker.like(isFit(stem) ? stem : `n_${stem.replace(/direction$/i, '$&_')}`));
    taken.add(made);
    return made;
  };
  return new Map(records.map(({ id }) => [id, own.has(id) ? id : idFor(id)]));
}
