import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, it } from 'node:test';

const BIN = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin['flow-elements']);
const FILES = {
  'old.mmd': 'graph LR\na[One] --> b[Two]\nc[Gone]',
  'new.mmd': 'graph LR\na[One] --> b[Two & more]\nd[New]',
  'pages.dot': 'graph A { a } graph B { b } graph C { c }',
  'bad.dot': 'digraph {',
};

describe('flow-elements diff', () => {
  let folder;
  const cli = (line, input = '') =>
    spawnSync(process.execPath, [BIN, 'diff', ...line.split(' ')], {
      cwd: folder,
      input,
      encoding: 'utf8',
      timeout: 60_000,
    });
  const contentOf = (name) => readFileSync(join(folder, name), 'utf8');
  const written = () => readdirSync(folder).filter((name) => !(name in FILES));
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'flow-'));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('lists the differences, and draws them with a key if a picture is named', () => {
    const stdout = '1 node added, 1 node removed, 1 node changed\n+ “New”\n− “Gone”\n~ “Two & more”: was “Two”\n';
    expect(cli('old.mmd new.mmd')).to.include({ status: 0, stdout, stderr: '' });
    expect(written()).to.eql([]);
    expect(cli('old.mmd new.mmd out.svg --theme ocean --direction down')).to.include({ status: 0, stdout });
    for (const part of ['>− Gone<', '>~ Two &amp; more<', '>+ 1 node added<', '#0a1a2b'])
      expect(contentOf('out.svg')).to.contain(part);
  });

  it('keeps the words out of a picture on standard output', () => {
    const { stdout, stderr } = cli('- old.mmd -', FILES['old.mmd']);
    expect([stderr, stdout.slice(0, 4)]).to.eql(['No differences\n', '<svg']);
  });

  it('compares all pages, and draws those that differ', () => {
    const changed = 'graph A { a } graph B { b; x } graph C { c; y }';
    const { stdout, stderr } = cli('pages.dot - out.svg', changed);
    expect(stdout).to.equal('2 nodes added\n+ “x” on “B”\n+ “y” on “C”\n');
    expect(stderr).to.contain('only "B". These differ too: "C"');
    expect(contentOf('out.svg')).to.contain('>+ x<').and.contain('>+ 1 node added<');
    cli('pages.dot - each.svg --page all', changed);
    expect(written()).to.eql(['each-2-B.svg', 'each-3-C.svg', 'out.svg']);
    expect(cli('pages.dot - --page 1', changed).stdout).to.equal('No differences\n');
  });

  it('names the file at fault, and writes nothing', () => {
    expect(cli('old.mmd bad.dot out.svg')).to.include({
      status: 1,
      stderr: 'flow-elements: bad.dot: Line 1: "{" is never closed.\n',
    });
    expect(cli('none.mmd old.mmd').stderr).to.contain('Cannot read none.mmd');
    expect(cli('old.mmd new.mmd pages.dot').stderr).to.contain('must end in .svg');
    expect(cli('old.mmd').status).to.equal(2);
    expect([written(), contentOf('pages.dot')]).to.eql([[], FILES['pages.dot']]);
  });
});
