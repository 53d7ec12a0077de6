import { toNumber } from '../../core/model/fields.js';
import type { Fields } from '../../core/model/json.js';
import { isSafeLink } from '../../core/model/links.js';
import type { NodeRecord } from '../../core/model/records.js';
import type { Budget } from '../common/budget.js';
import type { Draft } from '../common/draft.js';
import { lookOf } from '../common/look.js';
import { at, firstText, listOf, objectOf, restOf } from '../common/loose.js';
import { drawingOf } from './drawings.js';
import { rounded } from '../common/markup.js';
import type { Element } from './element.js';
import { opacityOf, wordsOf, type Looks } from './look.js';

/** What all the elements of a file share. */
export interface Scene {
  draft: Draft;
  looks: Looks;
  budget: Budget;
  /** The pictures, by their ids. */
  files: Fields;
}

/** A round corner takes this share of the shorter side. In the newer kind of rounding it has a most, in pixels. */
const CORNER = { share: 0.25, most: 32, newerKind: 3 };

const FRAME = lookOf({
  fill: 'none',
  border: '#bbbbbb',
  textColor: '#777777',
  fontSize: 14,
  isBold: false,
  textAlign: 'left',
  textWrap: 'none',
  textPadding: 0,
});

export const isFrame = ({ type }: Element): boolean => type === 'frame' || type === 'magicframe';

function rectangleOf({ fields: { roundness }, box, isRound }: Element): NodeRecord['shape'] {
  const most =
    at(roundness, 'type') === CORNER.newerKind ? (toNumber(at(roundness, 'value')) ?? CORNER.most) : Infinity;
  return {
    name: 'rectangle',
    radius: isRound ? rounded(Math.min(Math.min(box.width, box.height) * CORNER.share, most)) : 0,
  };
}

function pictureOf(element: Element, { draft, budget, files }: Scene): Partial<NodeRecord> {
  const { fields, id } = element;
  const src = firstText(at(files, firstText(fields.fileId) ?? '', 'dataURL'));
  if (!src?.startsWith('data:image/')) {
    draft.lose('a picture that is not in the file');
    return { shape: 'general.placeholder' };
  }
  budget.addCopies(src.length);
  const isMirrored = listOf(fields.scale).some((factor) => (toNumber(factor) ?? 1) < 0);
  if (fields.crop || isMirrored) draft.lose('how a picture is cropped or mirrored', element.text && id);
  return { ...lookOf({ fill: 'none', border: 'none', opacity: opacityOf(element) }), shape: { name: 'image', src } };
}

function bodyOf(element: Element, scene: Scene): Partial<NodeRecord> {
  const { type, fields, box, id } = element;
  const { draft, looks } = scene;
  if (element.isLinear || type === 'freedraw' || type === 'draw') return drawingOf(element, looks);
  const place = { ...box, rotation: element.rotation };
  if (isFrame(element)) {
    const label = firstText(fields.name) ?? 'Frame';
    return { ...box, ...FRAME, group: true, label, labelPosition: 'top' };
  }
  if (type === 'image') return { ...place, ...pictureOf(element, scene) };
  if (type === 'text') {
    const size = !(box.width && box.height) && { width: undefined, height: undefined };
    return { ...place, ...size, ...looks.ofText(element), shape: 'text', label: wordsOf(element), annotation: true };
  }
  const node = { ...place, ...looks.ofShape(element), shape: rectangleOf(element) };
  if (type === 'ellipse') return { ...node, shape: type };
  if (type === 'diamond') return { ...node, shape: element.isRound ? 'decision' : { name: 'decision', radius: 0 } };
  if (type === 'embeddable' || type === 'iframe') {
    draft.lose('what an embedded web page shows', id);
    return { ...node, label: firstText(fields.link) ?? 'Web page' };
  }
  if (type !== 'rectangle')
    draft.lose(`the shape ${type || 'with no type'}, which is drawn as a box`, element.text && id);
  return node;
}

/** A link that cannot be an `href` stays in `data`, beside the app's own fields. */
export function dataOf({ fields }: Element, href?: string): Fields | undefined {
  return restOf({ ...objectOf(fields.customData), link: href ? undefined : firstText(fields.link) });
}

/** Its place is the scene's. */
export function nodeOf(element: Element, scene: Scene): NodeRecord {
  const { id, fields, text } = element;
  const href = [fields.link, text?.fields.link].find(isSafeLink);
  scene.draft.checkPosition(id, fields.x, fields.y);
  return {
    id,
    label: text && wordsOf(text),
    ...bodyOf(element, scene),
    href,
    locked: fields.locked === true,
    data: dataOf(element, href),
  };
}
