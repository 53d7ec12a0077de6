import type { Element, ElementContent, Properties } from 'hast';
import { Parser } from 'htmlparser2';
import { find, html, svg } from 'property-information';

/** Attributes by the names that hast has for them, which tools such as MDX depend on. */
export function propertiesOf(attributes: Readonly<Record<string, string>>, schema = html): Properties {
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => {
      const { property, spaceSeparated } = find(schema, name);
      return [property, spaceSeparated ? value.split(/\s+/).filter(Boolean) : value];
    }),
  );
}

/** An element's attributes, by their names in HTML. */
export function attributesOf({ properties }: Element): Record<string, string> {
  return Object.fromEntries(
    Object.entries(properties ?? {}).flatMap(([name, value]) =>
      value == null || value === false ? [] : [[find(html, name).attribute, [value].flat().join(' ')]],
    ),
  );
}

export function elementOf(tagName: string, properties: Properties, children: ElementContent[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export function parseMarkup(markup: string, language: 'html' | 'svg'): ElementContent[] {
  const open = [elementOf('', {})];
  const handlers = {
    onopentag(name: string, attributes: Record<string, string>): void {
      const element = elementOf(name, propertiesOf(attributes, language === 'svg' ? svg : html));
      open.at(-1)!.children.push(element);
      open.push(element);
    },
    ontext(value: string): void {
      const { children } = open.at(-1)!;
      const last = children.at(-1);
      if (last?.type === 'text') last.value += value;
      else children.push({ type: 'text', value });
    },
    onclosetag: (): void => void open.pop(),
  };
  new Parser(handlers, { xmlMode: language === 'svg' }).end(markup);
  return open[0]!.children;
}
