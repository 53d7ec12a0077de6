import { toNumber } from '../../core/model/fields.js';
import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord, Strategy } from '../../core/model/records.js';
import { tintOf } from '../common/colors.js';
import type { Draft } from '../common/draft.js';
import { lookOf } from '../common/look.js';
import type { Attributes } from './attributes.js';
import { htmlTableOf } from './html-label.js';
import { HTML_MARK } from './lexer.js';
import { recordContentOf } from './record-label.js';
import { contentOf, type Content } from './rows.js';
import { doubled, shapeNamed } from './shapes.js';
import { cssColor, hasStyle, labelText, strokeIn, withNames, type Names } from './values.js';

// How the nodes and clusters of a DOT file look.

const NO_COLOR = /^(none|invis|transparent)$/i;
/** What Graphviz fills with, if it is given no colour. */
const USUAL_FILL = 'lightgrey';
const POINT = 12;

export function colorOf(given: string | undefined, owner: string | undefined, draft: Draft): string | undefined {
  if (!given || NO_COLOR.test(given)) return given && 'none';
  return cssColor(given) ?? void draft.lose(`the colour ${given}`, owner);
}

export function linkIn(attributes: Attributes, names: Names, owner: string, draft: Draft): string | undefined {
  const given = attributes.get('href') ?? attributes.get('URL');
  const link = given && withNames(given, names);
  if (link && !isSafeLink(link)) return void draft.lose('a link that is not to a web page or an email address', owner);
  return link || undefined;
}

/** Of a node or a cluster. A border tints a node that has no fill. */
export function boxLookOf(attributes: Attributes, id: string, draft: Draft): Partial<NodeRecord> {
  const color = (name: string): string | undefined => colorOf(attributes.get(name), id, draft);
  const border = color('pencolor') ?? color('color');
  const fill = hasStyle(attributes, 'filled') ? (color('fillcolor') ?? color('color') ?? USUAL_FILL) : color('bgcolor');
  const borderWidth = toNumber(attributes.get('penwidth')) ?? (hasStyle(attributes, 'bold') ? 2 : undefined);
  return {
    color: tintOf(undefined, border),
    ...lookOf({
      fill,
      border: attributes.get('peripheries') === '0' ? 'none' : border,
      borderWidth,
      stroke: strokeIn(attributes),
      textColor: color('fontcolor'),
    }),
    class: attributes.get('class'),
  };
}

function shapeOf(kind: string, attributes: Attributes, id: string, draft: Draft): Strategy | undefined {
  const single = shapeNamed(kind);
  if (!single) draft.lose(`the shape ${kind}`, id);
  const isDouble = (toNumber(attributes.get('peripheries')) ?? 1) > 1 && !/^(double|triple)/.test(kind);
  if (isDouble && !doubled(single)) draft.lose('the second border of a shape', id);
  const shape = (isDouble && doubled(single)) || single;
  return shape === 'rectangle' ? undefined : shape;
}

/** A node's shape, look and words. `isSideways` if the graph runs left or right, which turns its records. */
export function nodeContentOf(
  id: string,
  attributes: Attributes,
  names: Names,
  isSideways: boolean,
  draft: Draft,
): Content {
  const kind = attributes.get('shape')?.toLowerCase() ?? 'ellipse';
  const label = attributes.get('label') ?? '\\N';
  const isHtml = label.startsWith(HTML_MARK);
  const textOf = (written: string): string => labelText(written, names);
  const table = isHtml ? htmlTableOf(label.slice(1), isSideways, (text) => withNames(text, names)) : undefined;
  const isRecord = kind.endsWith('record') && !isHtml;
  const { fields, rowOf, offsetOf } =
    table ??
    (isRecord ? recordContentOf(label, isSideways, textOf) : contentOf({ text: textOf(label), port: undefined }, []));
  if (attributes.has('image') || table?.hasPicture) draft.lose('a picture that is in another file', id);

  const [fill, headerFill, border] = [table?.fill, table?.headerFill, table?.border].map((each) =>
    colorOf(each, id, draft),
  );
  const shape =
    table && (fields.rows || shapeNamed(kind) === 'text') ? undefined : shapeOf(kind, attributes, id, draft);
  const look = boxLookOf(attributes, id, draft);
  return {
    rowOf,
    offsetOf,
    fields: {
      ...fields,
      description: textOf(attributes.get('xlabel') ?? '') || undefined,
      shape,
      ...look,
      ...lookOf({ fill, headerFill, border }),
      ...(kind === 'point' && {
        label: undefined,
        width: POINT,
        height: POINT,
        ...lookOf({ fill: look.fill ?? look.borderColor ?? 'black' }),
      }),
      href: linkIn(attributes, names, id, draft),
      hidden: hasStyle(attributes, 'invis'),
    },
  };
}
