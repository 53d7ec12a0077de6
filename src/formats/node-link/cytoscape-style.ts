import { toText } from '../../core/model/fields.js';
import { getField, type Fields } from '../../core/model/json.js';
import type { Budget } from '../common/budget.js';
import { firstText, listOf, objectOf } from '../common/loose.js';

const LONGEST_SELECTOR = 300;
const PART = /(node|edge|\*)|\.([\w-]+)|#([\w-]+)|\[\s*(\??)([\w-]+)\s*(?:=\s*["']?([^\]"']*)["']?\s*)?\]/y;

export interface Element {
  kind: 'node' | 'edge';
  data: Fields;
  classes: ReadonlySet<unknown>;
}

type Test = (element: Element) => boolean;

const selectorOf = (rule: unknown): string => firstText(objectOf(rule).selector) ?? '';

function testOfPart([, kind, name, id, isFlag, field, value]: RegExpExecArray): Test {
  if (kind) return (element) => kind === '*' || element.kind === kind;
  if (name) return ({ classes }) => classes.has(name);
  if (id) return ({ data }) => toText(data.id) === id;
  return ({ data }) => {
    const given = getField(data, field!);
    return value === undefined ? (isFlag ? !!given : given != null) : toText(given) === value.trim();
  };
}

/** Kinds, classes, ids and plain tests of `data`. Any other selector, such as `:selected`, matches nothing. */
function testOf(selector: string): Test {
  if (!selector || selector.length > LONGEST_SELECTOR) return () => false;
  const tests: Test[] = [];
  for (PART.lastIndex = 0; PART.lastIndex < selector.length;) {
    const match = PART.exec(selector);
    if (!match) return () => false;
    tests.push(testOfPart(match));
  }
  return (element) => tests.every((test) => test(element));
}

/** The part of a Cytoscape stylesheet that gives labels, colours, shapes and arrowheads. */
export class Stylesheet {
  private readonly rules: { tests: Test[]; style: Fields }[];

  /** Each element is held against each selector, so their length counts as a copy that it gets. */
  private readonly cost: number;

  constructor(
    given: unknown,
    private readonly budget: Budget,
  ) {
    this.cost = listOf(given).reduce<number>((sum, rule) => sum + 1 + selectorOf(rule).length, 0);
    this.rules = listOf(given)
      .map(objectOf)
      .map((rule) => ({
        tests: selectorOf(rule)
          .split(',')
          .map((each) => testOf(each.trim())),
        style: objectOf(rule.style ?? rule.css),
      }));
  }

  get isEmpty(): boolean {
    return !this.rules.length;
  }

  /** Gives the value of each property for an element. `own` is its own style, which wins, as a later rule does. */
  styleOf(element: Element, own: unknown): (property: string) => string | undefined {
    this.budget.addCopies(this.cost);
    const matching = this.rules.filter(({ tests }) => tests.some((test) => test(element)));
    const styles = [...matching.map(({ style }) => style), objectOf(own)];
    return (property) => {
      const value = toText(styles.findLast((style) => property in style)?.[property]);
      const field = /^data\((.+)\)$/.exec(value ?? '')?.[1];
      return firstText(field ? getField(element.data, field) : value?.startsWith('mapData(') ? undefined : value);
    };
  }
}
