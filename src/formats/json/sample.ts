import { setField, type Fields } from '../../core/model/json.js';
import { walkLongJson, type JsonWalker } from '../../core/model/json-walker.js';

/** The fields of the root that tell the formats apart. They are kept wherever they stand, and more of each. */
const TELLING = new Set('version nodes edges links elements cells graph children blocks blockarr drawflow'.split(' '));
const MOST = { members: 200, tellingValues: 50_000, otherValues: 100, characters: 1000 };

class Sampler {
  /** How many more values may be kept. */
  private allowance = MOST.tellingValues;

  constructor(private readonly walker: JsonWalker) {}

  root(): unknown {
    const { walker } = this;
    if (walker.peek() !== 'object') return this.value();
    const root: Fields = {};
    let count = 0;
    walker.forEachMember((key) => {
      const isTelling = TELLING.has(key!) && !Object.hasOwn(root, key!);
      if (!isTelling && ++count > MOST.members) return walker.skipValue();
      this.allowance = isTelling ? MOST.tellingValues : MOST.otherValues;
      setField(root, key!, this.value());
    });
    return root;
  }

  private value(): unknown {
    const { walker } = this;
    const kind = walker.peek();
    this.allowance--;
    if (kind === 'plain') {
      const text = walker.takeValue();
      return text.length > MOST.characters ? text.slice(0, MOST.characters) : JSON.parse(text);
    }
    const members: [key: string | undefined, value: unknown][] = [];
    walker.forEachMember((key) => {
      if (members.length < MOST.members && this.allowance > 0) members.push([key, this.value()]);
      else walker.skipValue();
    });
    return kind === 'list' ? members.map(([, value]) => value) : Object.fromEntries(members);
  }
}

/** Long JSON text with its lists cut short: enough to tell what it is. It gives nothing where parsing all is cheap. */
export function sampleOfJson(text: string): unknown {
  return walkLongJson(text, (walker) => new Sampler(walker).root());
}
