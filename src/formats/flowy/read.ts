import { Parser } from 'htmlparser2';
import { toNumber, toText } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import { checkRecordCount } from '../../core/model/limits.js';
import type { Draft } from '../common/draft.js';
import { headed, textOfHtml } from '../common/html-text.js';
import { at, firstText, listOf, objectOf, objectsIn, restOf } from '../common/loose.js';

/** The HTML of each block, by the value of the hidden `blockid` input that is its child. */
function blocksIn(html: string): Map<string, string> {
  const blocks = new Map<string, string>();
  const open: { start: number; id?: string }[] = [];
  const parser: Parser = new Parser({
    onopentag(_, attributes) {
      const holder = open.at(-1);
      if (holder && attributes.class?.split(' ').includes('blockid')) holder.id = attributes.value;
      open.push({ start: parser.startIndex });
    },
    onclosetag() {
      const { start, id } = open.pop() ?? {};
      if (id !== undefined) blocks.set(id, html.slice(start, parser.endIndex + 1));
    },
  });
  parser.end(html);
  return blocks;
}

/** A block's inputs, and those of its attributes that are the app's. */
function dataOf(block: Fields): Fields | undefined {
  const inputs = listOf(block.data).map((input) => [toText(at(input, 'name')) ?? '', at(input, 'value')] as const);
  const attributes = listOf(block.attr).flatMap((each) => Object.entries(objectOf(each)));
  return restOf(Object.fromEntries([...attributes, ...inputs]), 'blockid class style');
}

function parentOf(block: Fields): string | undefined {
  const parent = toText(block.parent);
  return parent === '-1' ? undefined : parent;
}

/** What Flowy's `output()` gives: a tree of blocks. Its older versions give only the list. */
export function read(json: unknown, draft: Draft): void {
  const root = objectOf(json);
  const boxes = objectsIn(root.blockarr, 'blockarr');
  const listed = objectsIn(Array.isArray(json) ? json : root.blocks, 'blocks');
  const blocks = listed.length ? listed : boxes;
  checkRecordCount(blocks.length + blocks.filter((block) => parentOf(block) !== undefined).length);
  const boxById = new Map(boxes.map((box) => [toText(box.id), box]));
  const contents = blocksIn(toText(root.html) ?? '');
  blocks.forEach((block, index) => {
    const id = toText(block.id) ?? String(index);
    const box = boxById.get(id);
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => toNumber(box?.[name]));
    draft.checkPosition(id, box?.x, box?.y);
    const data = dataOf(block);
    const text = firstText(textOfHtml(contents.get(id) ?? ''), data?.label, data?.name, data?.title);
    // Flowy keeps a block's middle.
    const corner = x === undefined || y === undefined ? {} : { x: x - (width ?? 0) / 2, y: y - (height ?? 0) / 2 };
    draft.node({ id, ...corner, width, height, ...headed(text ?? `Block ${id}`), data });
    const parent = parentOf(block);
    if (parent !== undefined)
      draft.edge({ source: parent, target: id, line: 'smoothstep', sourceAnchor: 'bottom', targetAnchor: 'top' });
  });
  if (!boxes.length) draft.meta.layout = { algorithm: 'tree', direction: 'down' };
}
