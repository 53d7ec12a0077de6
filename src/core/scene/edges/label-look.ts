import { toNumber, toText } from '../../model/fields.js';
import type { LabelRecord } from '../../model/records.js';
import { alignIn, weightIn } from '../node-style.js';
import type { PlainLook } from '../routing.js';
import { NORMAL_LINE } from '../typeset.js';

const USUAL = { size: 11.5, weight: 400 };

/** How a `plain` label looks. A value that cannot be used counts as not given. */
export function plainLookOf(label: LabelRecord | undefined): PlainLook | undefined {
  if (label?.plain !== true) return undefined;
  const size = Math.max(toNumber(label.fontSize) ?? 0, 0) || USUAL.size;
  return {
    font: {
      size,
      height: size * NORMAL_LINE,
      weight: weightIn(label.fontWeight) ?? USUAL.weight,
      family: toText(label.fontFamily) || undefined,
      isItalic: label.fontStyle === 'italic',
    },
    maxWidth: Math.max(toNumber(label.maxWidth) ?? 0, 0) || undefined,
    align: alignIn(label.textAlign) ?? 'center',
    color: toText(label.textColor) || undefined,
    fill: toText(label.fill) || undefined,
  };
}
