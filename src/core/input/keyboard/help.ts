import { wordsFor } from '../../view/words.js';
import { ANY_CHARACTER, commandOf } from '../keys.js';
import type { InputContext } from '../input-context.js';

/** What a screen reader says of the keys, as they are bound just now. */
export function helpFor({ view: { host }, extensions }: InputContext): string {
  const keys = extensions.keys;
  const keyFor = (command: string, argument?: string): string =>
    Object.keys(keys).find((combination) => {
      const bound = commandOf(keys[combination]!);
      return bound.command === command && bound.argument === argument;
    }) ?? wordsFor(host, 'no-key');
  const help = wordsFor(host, 'help', {
    edges: keyFor('go-to', 'next-edge'),
    ports: keyFor('go-to', 'next-port'),
    connect: keyFor('connect'),
  });
  return keys[ANY_CHARACTER] === 'rename' && !host.settings.readonly
    ? `${help} ${wordsFor(host, 'help-typing')}`
    : help;
}
