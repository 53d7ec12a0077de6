import type { EdgeRecord, LabelPlace, LabelSize, Waypoint } from '../../../extend.js';

// A place that a person, or a file, has given a label was chosen for the line as it ran then.

export const hasPlace = ({ distance, offset }: LabelPlace = {}): boolean => (distance ?? offset) !== undefined;

export function withoutPlace<Label extends LabelPlace>(label: Label): Label {
  const rest = { ...label };
  delete rest.distance;
  delete rest.offset;
  return rest;
}

/** What a waypoint calls a label, if it can be given a spot. One at an end, along its line or in its own element cannot. */
export function nameOf(record: EdgeRecord, { key, place }: LabelSize): Waypoint['label'] {
  const isFixed = hasPlace(record.labelDefaults) || place.along || key === 'sourceLabel' || key === 'targetLabel';
  return isFixed ? undefined : key;
}

/** The fields that take a label's own place away, and leave the rest of it. */
export function placeRemoved(record: EdgeRecord, name: NonNullable<Waypoint['label']>): Partial<EdgeRecord> {
  if (typeof name === 'number') return { labels: record.labels!.with(name, withoutPlace(record.labels![name]!)) };
  const field = name === 'label' ? 'labelAt' : 'reverseLabelAt';
  const rest = withoutPlace(record[field] ?? {});
  return { [field]: Object.keys(rest).length ? rest : undefined };
}
