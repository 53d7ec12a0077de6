import type { NodeRecord, TableRow } from '../../core/model/records.js';
import { themed } from '../common/colors.js';
import type { XmlElement } from '../common/xml.js';
import { childAt } from './document.js';
import { fontOf, textIn, type Label } from './yed-labels.js';

// yEd's UML classes, and its entities with attributes.

const FONT = { size: 12, line: 1.25 };
/** What a header adds to the height of its text, in pixels. */
const HEADER_PADDING = 10;

/** Each of the texts is a compartment. */
function rowsOf(...texts: string[]): TableRow[] {
  return texts
    .flatMap((text, part) =>
      text
        .split('\n')
        .filter((line) => line.trim())
        .map((line, index) => ({ cells: [line.trim()], ...(part && !index && { divider: true }) })),
    )
    .map((row, index) => ({ name: `row-${index + 1}`, ...row }));
}

function tableOf(title: Label | undefined, rows: TableRow[], description?: string): Partial<NodeRecord> {
  const headerSize = Math.round(FONT.size * FONT.line * (description ? 2 : 1) + HEADER_PADDING);
  const headerFill = themed(title?.element.attributes.backgroundColor);
  return {
    ...(title && fontOf(title)),
    description,
    rows,
    headerSize,
    headerFill,
    fontSize: FONT.size,
    textAlign: 'center',
  };
}

/** The fields that make a node a table, if it is one, and the labels that they stand for. */
export function tableIn(realizer: XmlElement, labels: Label[]): [Partial<NodeRecord>, used: Label[]] | undefined {
  const [title] = labels;
  const uml = childAt(realizer, 'UML');
  if (uml) {
    const { stereotype, constraint, omitDetails } = uml.attributes;
    const description = [stereotype && `«${stereotype}»`, constraint && `{${constraint}}`].filter(Boolean).join(' ');
    const rows = rowsOf(textIn(childAt(uml, 'AttributeLabel')), textIn(childAt(uml, 'MethodLabel')));
    const fields = tableOf(title, rows, description || undefined);
    const plain = !rows.length && { rows: undefined, headerSize: undefined, verticalAlign: 'top' as const };
    return [{ ...fields, ...plain, collapsed: rows.length > 0 && omitDetails === 'true' }, labels.slice(0, 1)];
  }
  const attributes = labels.find(({ element }) => element.attributes.configuration?.endsWith('label.attributes'));
  const name = labels.find((label) => label !== attributes);
  return attributes && [tableOf(name, rowsOf(attributes.text)), name ? [name, attributes] : [attributes]];
}
