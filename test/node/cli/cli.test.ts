import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, it } from 'node:test';
import { nestedDiagram } from '../../support/subgraphs.js';

const BIN = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin['flow-elements']);

describe('flow-elements convert', () => {
  let folder;
  const cli = (line, input = '') =>
    spawnSync(process.execPath, [BIN, ...line.split(' ')], { cwd: folder, input, encoding: 'utf8', timeout: 60_000 });
  const contentOf = (name) => readFileSync(join(folder, name), 'utf8');
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'flow-'));
    writeFileSync(join(folder, 'in.mmd'), 'graph LR\na[One] --> b[Two]');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('goes by the extension, from format to format and to SVG', () => {
    expect(cli('convert in.mmd plan.drawio')).to.include({ status: 0, stderr: '' });
    expect(cli('convert plan.drawio plan.svg --theme ocean --page 1').status).to.equal(0);
    expect(contentOf('plan.svg')).to.contain('>Two</text>').and.contain('#0a1a2b');
  });

  it('reads and writes pipes, with a layout', () => {
    const { stdout, status } = cli('convert - - --layout tree --direction down', 'from;to\na;b');
    const [a, b] = JSON.parse(stdout).nodes;
    expect([status, a.x, b.y > a.y]).to.eql([0, b.x, true]);
  });

  it('takes all pages of a file, or one page of its own JSON', () => {
    expect(cli('convert - all.json --page all', 'graph One { a } graph Two { b }').stderr).to.equal('');
    expect(JSON.parse(contentOf('all.json')).nodes.map(({ label }) => label)).to.eql(['a', 'Two', 'b']);
    expect(cli('convert all.json - --to mermaid --page 2').stdout).to.contain('"b"').and.not.contain('"a"');
    expect(cli('convert all.json all.svg').stderr).to.contain('Left out: "Two"');
  });

  it('writes a file for each page, in a format that holds one', () => {
    const result = cli('convert - plan.svg --page all', 'graph One { left } graph "A/B test" { right }');
    expect([result.stderr, readdirSync(folder)]).to.eql(['', ['in.mmd', 'plan-1-One.svg', 'plan-2-A-B-test.svg']]);
    expect(contentOf('plan-2-A-B-test.svg')).to.contain('>right<').and.not.contain('>left<');
  });

  it('converts many files into a folder, and goes on after one that fails', () => {
    writeFileSync(join(folder, 'bad.dot'), 'digraph {');
    writeFileSync(join(folder, 'staff.csv'), 'name,manager\nBo,Ada');
    const { status, stderr } = cli('convert in.mmd bad.dot staff.csv out/svg/ --to svg --page all');
    expect([status, readdirSync(join(folder, 'out/svg'))]).to.eql([1, ['in.svg', 'staff.svg']]);
    expect(stderr.trim().split('\n')).to.eql([
      'flow-elements: bad.dot: Line 1: "{" is never closed.',
      'flow-elements: staff.csv: Added: a node for a parent that has no row ("Ada").',
    ]);
    expect(cli('convert in.mmd staff.csv out --to drawio -q')).to.include({ status: 0, stderr: '' });
    expect(contentOf('out/in.drawio')).to.contain('Two');
  });

  it('draws the inside of a subgraph or an instance', () => {
    const input = JSON.stringify(nestedDiagram());
    expect(cli('convert - - --to svg --scope two', input).stdout).to.contain('>CORE<').and.not.contain('>OUTER<');
    expect(cli('convert - - --to dot --scope two', input).stderr).to.contain('--scope is only for SVG');
  });

  it('warns on standard error, unless it is told not to', () => {
    const input = 'digraph { a [shape=promoter] }';
    expect(cli('convert - - --to mermaid', input)).to.include({
      status: 0,
      stderr: 'flow-elements: Not kept: the shape promoter ("a").\n',
    });
    expect(cli('convert - - --to mermaid -q', input).stderr).to.equal('');
  });

  it('refuses a file that is no diagram, and takes one that is empty', () => {
    const notebook = cli('convert - out.svg', '{"cells":[],"nbformat":4}');
    expect([notebook.status, notebook.stderr]).to.eql([
      1,
      'flow-elements: Standard input: This is a Jupyter notebook, not a diagram.\n',
    ]);
    expect([cli('convert - out.svg', '{}').status, readdirSync(folder)]).to.eql([1, ['in.mmd']]);
    expect(cli('convert - out.svg', '{"nodes":[]}').status).to.equal(0);
  });

  it('has help', () => void expect(cli('--help').stdout).to.contain('convert <input> <output>'));

  for (const [line, status, cause] of [
    ['convert - out.svg', 1, 'Standard input: Line 2'],
    ['convert none.dot out.svg', 1, 'Cannot read none.dot: no such file'],
    ['convert in.mmd out.svg --theme plaid', 1, 'no theme "plaid"'],
    ['convert in.mmd out.svg --layout plaid', 1, 'no layout "plaid"'],
    ['convert in.mmd out.png', 1, 'Give --to'],
    ['convert in.mmd none/out.svg', 1, 'Cannot write none/out.svg'],
    ['convert in.mmd', 2, '--help'],
    ['convert in.mmd in.mmd out.svg', 2, 'Several inputs need a folder'],
    ['convert in.mmd out/', 1, 'Give --to'],
    ['convert in.mmd out/ --to plaid', 1, 'no format "plaid"'],
    ['convert in.mmd . --to mermaid', 1, 'in.mmd is an input'],
    ['convert in.mmd in.dot out/ --to svg', 1, 'would both be written'],
    ['convert in.mmd out.svg --wide', 2, '--wide'],
  ]) {
    it(`fails in one line, and leaves the files alone: ${line}`, () => {
      writeFileSync(join(folder, 'out.svg'), 'before');
      const result = cli(line, 'graph LR\na -->');
      expect(result.status).to.equal(status);
      expect(result.stderr)
        .to.contain(cause)
        .and.match(/^flow-elements: .*\n$/);
      expect([contentOf('out.svg'), readdirSync(folder)]).to.eql(['before', ['in.mmd', 'out.svg']]);
    });
  }
});
