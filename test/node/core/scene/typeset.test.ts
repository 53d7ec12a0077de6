import { expect } from 'chai';
import { describe, it } from 'node:test';
import { wrap } from '../../../../src/core/scene/typeset.js';

describe('wrapping text', () => {
  it('keeps an empty line in a node that is narrower than its own padding', () => {
    expect(wrap('a\n\nb', -4, ({ length }) => length * 8)).to.eql(['a', '', 'b']);
  });
});
