import { setField, type Fields } from '../../core/model/json.js';
import type { Budget } from '../common/budget.js';
import type { XmlElement } from '../common/xml.js';
import { childAt, childrenNamed } from './document.js';

interface Key {
  name: string;
  type: string | undefined;
}

/** What a default costs each record that gets it, beyond its own text, in characters. */
const COST_OF_FIELD = 32;

/** Text that is not of its key's type stays text, as does a number that JSON cannot hold. */
function valueOf(text: string, type: string | undefined): unknown {
  const bare = text.trim();
  if (!bare) return undefined;
  if (type === 'boolean') return /^(true|1)$/i.test(bare) || (/^(false|0)$/i.test(bare) ? false : text);
  if (!/^(int|integer|long|float|double)$/.test(type ?? '')) return text;
  // This is how igraph and pandas say that there is no value.
  if (/^nan$/i.test(bare)) return undefined;
  const number = Number(bare);
  return Number.isFinite(number) && (Number.isSafeInteger(number) || !/^-?\d+$/.test(bare)) ? number : text;
}

/** The attributes that a file declares, with their names, types and defaults. */
export class Keys {
  private readonly keys = new Map<string | undefined, Key>();
  private readonly defaults = new Map<string, { fields: Fields; cost: number }>(
    ['graph', 'node', 'edge', 'hyperedge'].map((kind) => [kind, { fields: {}, cost: 0 }]),
  );

  constructor(
    root: XmlElement,
    private readonly budget: Budget,
  ) {
    for (const element of childrenNamed(root, 'key')) {
      const { id = '', for: domain = 'all', 'attr.name': name = id, 'attr.type': type } = element.attributes;
      this.keys.set(id, { name, type });
      const text = childAt(element, 'default')?.text ?? '';
      const value = valueOf(text, type);
      for (const [kind, defaults] of this.defaults) {
        if (value === undefined || (domain !== kind && domain !== 'all')) continue;
        setField(defaults.fields, name, value);
        defaults.cost += name.length + text.length + COST_OF_FIELD;
      }
    }
  }

  /** The plain values of an element. Data that is XML, such as yEd's drawing, is left out. */
  fieldsOf(element: XmlElement, kind: 'graph' | 'node' | 'edge' | 'hyperedge'): Fields {
    const defaults = this.defaults.get(kind)!;
    this.budget.addCopies(defaults.cost);
    const fields = { ...defaults.fields };
    const description = childAt(element, 'desc')?.text.trim();
    if (description) fields.description = description;
    for (const { attributes, text, children } of childrenNamed(element, 'data')) {
      const { name = attributes.key ?? '', type } = this.keys.get(attributes.key) ?? {};
      this.budget.addCopies(name.length);
      if (!children.length) setField(fields, name, valueOf(text, type));
    }
    return fields;
  }
}

/** What an element's `<data>` hold that is XML. */
export function partsOf(element: XmlElement): XmlElement[] {
  return childrenNamed(element, 'data').flatMap(({ children }) => children);
}
