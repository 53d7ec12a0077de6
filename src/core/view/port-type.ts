import { formatMessage } from '../model/errors.js';
import type { PortRecord } from '../model/records.js';
import type { RenderState } from './host.js';

/** Where colours stand for types, this says a port's type in words, for those who cannot tell it by its colour. */
export function typeTipOf({ scene, settings }: RenderState, { dataType }: PortRecord): string | undefined {
  if (!scene.typeTints.isOn || !dataType) return undefined;
  return dataType === '*'
    ? settings.messages['any-type']
    : formatMessage(settings.messages['of-type'], { type: dataType });
}
