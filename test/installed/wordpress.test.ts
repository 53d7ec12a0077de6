import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { isInstalled, startWordPress } from '../../scripts/wordpress.mjs';
import { diagramOf, drag, HELLO, settle, undo, usePages } from '../support/pages.js';

const open = usePages();
const HOSTILE = `<img src=x onerror="alert(1)"> & "it's" \\ C:\\0 --> [flow src="/a"] &amp; é𝒳`;
const MERMAID = `flowchart LR
  %% It's 100%25 "kept" -- C:\\0, by Wordpress
  a["Fish &amp; chips<br>to go"] --> b[flow] & c[gallery]

  b -->|"a < b"| d[[Done]]`;
const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';
const DRAWIO = `<mxfile><diagram name="A"><mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>
  <mxCell id="a" value="&lt;b&gt;Uploaded&lt;/b&gt;" style="html=1" vertex="1" parent="1"><mxGeometry width="120" height="60" as="geometry"/></mxCell>
  </root></mxGraphModel></diagram></mxfile>`;
const FIELD = '.flow-elements-text textarea';
const fromBase64 = (content) => `base64_decode('${Buffer.from(content).toString('base64')}')`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
/** A block's toolbar hides from typing until the pointer moves. */
async function press(page, name) {
  await page.mouse.move(0, 400);
  await page.mouse.move(10, 400);
  await page.locator(`button::-p-text(${name})`).click();
}
async function closeDialog(page) {
  await page.click('.components-modal__header button');
  await page.waitForSelector('.components-modal__frame', { hidden: true });
}
const waitForText = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => document.querySelector(selector)?.textContent.includes(text),
    {},
    selector,
    text,
  );

describe('the WordPress plugin', { skip: !isInstalled && 'WordPress is not installed' }, () => {
  let wordpress;
  before(async () => (wordpress = await startWordPress()));
  after(() => wordpress?.stop());

  /** Gives the post's address. */
  function publish(user, content) {
    return wordpress.php(`wp_set_current_user(get_user_by('login', '${user}')->ID);
      echo get_permalink(wp_insert_post(wp_slash(['post_status' => 'publish', 'post_title' => 'Plan', 'post_content' => ${fromBase64(content)}])));`);
  }

  async function show(address) {
    const opened = await open(address);
    await opened.page.$eval('[data-flow-src], [data-flow-diagram], flow-canvas', (each) => each.scrollIntoView());
    await opened.page.waitForSelector('flow-node:state(shown)');
    await settle(opened.page);
    return opened;
  }

  /** The embeds and the messages in a post, as a reader with no script gets them. */
  async function markupOf(address) {
    const { page } = await open(address, (tab) => tab.setJavaScriptEnabled(false));
    return page.$$eval('.entry-content :is([data-flow-src], [data-flow-diagram], p)', (all) =>
      all
        .map((each) => ({
          ...each.dataset,
          text: each.textContent,
          href: each.querySelector('a')?.getAttribute('href'),
        }))
        .filter(({ text }) => text),
    );
  }

  /** Each file's attachment, or why it was refused. */
  function upload(user, files, month = null) {
    const list = Object.entries(files).map(([name, content]) => `'${name}' => ${fromBase64(content)}`);
    return JSON.parse(
      wordpress.php(`require ABSPATH . 'wp-admin/includes/admin.php';
      wp_set_current_user(get_user_by('login', '${user}')->ID);
      foreach ([${list}] as $name => $content) {
        file_put_contents($path = wp_tempnam(), $content);
        $id = media_handle_sideload(['name' => $name, 'tmp_name' => $path], 0, null, ${month ? `['post_date' => '${month}-01 12:00:00']` : '[]'});
        @unlink($path);
        $all[$name] = is_wp_error($id) ? ['error' => $id->get_error_message()] : ['id' => $id, 'url' => wp_get_attachment_url($id)];
      }
      echo json_encode($all);`),
    );
  }

  async function asAuthor(path) {
    const { page } = await open(`${wordpress.origin}/wp-login.php`);
    await page.$eval('#user_login', (input) => (input.value = 'author'));
    await page.$eval('#user_pass', (input, password) => (input.value = password), wordpress.password);
    await Promise.all([page.waitForNavigation(), page.click('#wp-submit')]);
    await page.goto(`${wordpress.origin}/wp-admin/${path}`);
    return page;
  }

  async function newBlock(name = 'Diagram') {
    wordpress.php(`update_user_meta(get_user_by('login', 'author')->ID, 'wp_persisted_preferences',
      ['core/edit-post' => ['welcomeGuide' => false], '_modified' => gmdate('c')]);`);
    const page = await asAuthor('post-new.php');
    await page.locator('.block-editor-default-block-appender__content').click();
    await page.keyboard.type(`/${name}`);
    await page.locator(`button[role=option]::-p-text(${name})`).click();
    return page;
  }

  /** Gives the post's address. */
  async function publishFrom(page) {
    await page.locator('.editor-post-publish-panel__toggle').click();
    await page.locator('.editor-post-publish-panel .editor-post-publish-button').click();
    const link = await page.waitForSelector('.post-publish-panel__postpublish-buttons a');
    return link.evaluate(({ href }) => href);
  }

  it('lets an author draw in the block, and shows readers just that, read-only', async () => {
    expect(wordpress.php("var_export(user_can(get_user_by('login', 'author'), 'unfiltered_html'));")).to.equal('false');
    const page = await newBlock();
    await page.locator('button::-p-text(Draw a diagram)').click();

    const item = 'flow-editor >>> flow-palette >>> [part~=item]';
    await page.waitForFunction(() => document.querySelector('flow-editor flow-canvas'));
    await settle(page);
    await drag(page, item, { x: 300, y: 60 });
    await drag(page, item, { x: 400, y: 200 });
    await undo(page);
    await page.click('flow-editor flow-node', { count: 2 });
    await page.keyboard.type(HOSTILE);
    await page.keyboard.press('Enter');
    await settle(page);
    const { nodes } = await page.$eval('flow-editor', ({ diagram }) => diagram);
    expect(nodes.map(({ label }) => label)).to.eql([HOSTILE]);
    await closeDialog(page);
    await page.waitForSelector('.wp-block flow-node');

    const reader = await show(await publishFrom(page));
    await drag(reader.page, 'flow-node', { x: 40, y: 40 });
    expect((await diagramOf(reader.page)).nodes).to.eql(nodes);
    expect([await reader.page.$('img[src=x]'), reader.complaints]).to.eql([null, []]);
    await page.reload();
    await page.waitForSelector('.wp-block flow-node');
    expect((await diagramOf(page)).nodes).to.eql(nodes);
  });

  it('lets an author write Mermaid, marks the line of an error, and gives readers that very text', async () => {
    const page = await newBlock();
    await press(page, 'Write Mermaid');
    await page.waitForSelector(`${FIELD}:focus`);
    await page.keyboard.sendCharacter(MERMAID);
    await page.waitForSelector('.wp-block >>> .node[data-label=gallery]');
    await page.keyboard.type('\ne[');
    await waitForText(page, '.flow-elements-text [role=status]', 'Line 6');
    expect(await page.$eval('.flow-elements-lines .is-wrong', ({ textContent }) => textContent)).to.equal('6');
    expect(await page.$('.wp-block >>> .node[data-label=Done]'), 'the last sound picture').not.to.equal(null);
    for (let count = 0; count < 3; count++) await page.keyboard.press('Backspace');
    await page.waitForSelector('.is-wrong', { hidden: true });

    const address = await publishFrom(page);
    expect(await markupOf(address)).to.eql([{ flowDiagram: MERMAID, text: MERMAID }]);
    const reader = await open(address);
    await reader.page.waitForSelector('[data-flow-diagram] >>> .node[data-label=gallery]');
    expect(reader.complaints).to.eql([]);
    expect(await (await fetch(`${wordpress.origin}/?feed=rss2`)).text()).to.contain('<code>flowchart LR');
    await page.reload();
    await page.waitForSelector('.wp-block [data-flow-diagram]');
    await page.locator('.wp-block-flow-elements-diagram').click();
    expect(await (await page.waitForSelector(FIELD)).evaluate(({ value }) => value)).to.equal(MERMAID);
  });

  it('turns a Code block into a text, that into a drawing and back, and keeps its comments', async () => {
    const text = 'flowchart LR\n  %% A <b>note</b> & more\n  a[One] --> b[Two]';
    const page = await newBlock('Code');
    await page.waitForSelector('.wp-block-code code:focus');
    await page.keyboard.type(text);
    await page.mouse.move(400, 400, { steps: 3 });
    await page.locator('.block-editor-block-switcher__toggle').click();
    await page.locator('.editor-block-list-item-flow-elements-diagram').click();
    const textNow = async () => (await page.waitForSelector(FIELD)).evaluate(({ value }) => value);
    expect(await textNow()).to.equal(text);

    const openDrawing = async () => {
      await press(page, 'Edit as a drawing');
      await page.waitForSelector('flow-editor flow-node:state(shown)');
      await page.$eval('flow-editor', ({ canvas }) => canvas.settled);
    };
    await openDrawing();
    await closeDialog(page);
    expect(await textNow(), 'after only looking').to.equal(text);

    await openDrawing();
    await page.click('flow-editor flow-node', { count: 2 });
    await page.keyboard.type('First\n');
    await page.waitForSelector(FIELD, { hidden: true });
    await page.$eval('flow-editor', ({ canvas }) => canvas.run('source'));
    await page.waitForFunction(() => {
      const source = document.querySelector('flow-editor').shadowRoot.querySelector('flow-source');
      return source?.shadowRoot.querySelector('.field:focus-within');
    });
    await page.keyboard.down('Control');
    await page.keyboard.press('End');
    await page.keyboard.up('Control');
    await page.keyboard.type(' --> c');
    await closeDialog(page);
    await press(page, 'Turn into text');
    await waitForText(page, '.flow-elements-question', 'laid out afresh');
    await press(page, 'Replace with text');
    expect(await textNow()).to.equal(`${text.replace('One', 'First')} --> c`);
  });

  it('keeps the height of a block that was saved with the default one', async () => {
    const diagram = JSON.stringify({ nodes: [{ id: 'a', x: 0, y: 0, label: 'Old' }] });
    const { page } = await show(publish('author', `<!-- wp:flow-elements/diagram ${JSON.stringify({ diagram })} /-->`));
    expect(await page.$eval('[data-flow-diagram]', ({ offsetHeight }) => offsetHeight)).to.equal(480);
  });

  it("takes an author's file in the Media Library, and shows it by its name", async () => {
    const path = resolve(wordpress.site, '../My plan.drawio');
    writeFileSync(path, DRAWIO);
    const library = await asAuthor('media-new.php');
    await (await library.waitForSelector('.moxie-shim input[type=file]')).uploadFile(path);
    await library.waitForSelector('.media-item .edit-attachment');
    const { page, complaints } = await show(publish('author', '[flow src="My plan.drawio"]'));
    expect((await diagramOf(page)).nodes.map(({ label }) => label)).to.eql(['Uploaded']);
    expect(complaints).to.eql([]);
  });

  it('takes each kind of diagram file as people save them, and serves it unchanged', async () => {
    const files = {
      'a.mmd': `\ufeff${MERMAID.replaceAll('\n', '\r\n')}`,
      'a.mermaid': utf16('---\ntitle: Été\n---\nstateDiagram-v2\n[*] --> a'),
      'a.dot': '/* Ours */\ndigraph { a [label=<<table><tr><td>A</td></tr></table>>] }',
      'B.GV': 'strict graph { a -- b }',
      'a.drawio': utf16(DRAWIO),
      'a.bpmn': `${XML}<!-- Ours -->\n<bpmn:definitions xmlns:bpmn="http://www.omg.org/spec/BPMN/20100524/MODEL"/>`,
      'a.graphml': `${XML}<graphml><data>&lt;svg xmlns=&quot;http://www.w3.org/2000/svg&quot;/&gt;</data></graphml>`,
      'b.graphml': `${XML}<graphml><data>&lt;svg xmlns="http://www.w3.org/2000/svg"/&gt;</data></graphml>`,
      'a.excalidraw': '{"type":"excalidraw","elements":[]}',
      'a.canvas': '{}',
      'a.cyjs': '{"elements":[]}',
      'a.json': readFileSync('stories/orders.json'),
    };
    for (const [name, { error, url }] of Object.entries<{ error?: string; url: string }>(upload('author', files))) {
      expect(error, name).to.equal(undefined);
      expect(Buffer.from(await (await fetch(url)).arrayBuffer()), name).to.eql(Buffer.from(files[name]));
    }
  });

  it('refuses a page, a picture or a program under the name of a diagram, and says why', () => {
    const inside = (element) => `${XML}<mxfile>${element}</mxfile>`;
    const script = '<script xmlns="http://www.w3.org/1999/xhtml">alert(1)</script>';
    const cases = {
      'page.mmd': ['<html><script>alert(1)</script>', 'not a diagram'],
      'page.json': ['<!-- {} --><script>alert(1)</script>', 'not a diagram'],
      'program.mmd': ['flowchart LR\n<?php echo 1;', 'PHP'],
      'word.dot': [Buffer.from('d0cf11e0a1b11ae10000', 'hex'), 'not text'],
      'picture.drawio': [`${XML}<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>`, 'XHTML or SVG'],
      'script.drawio': [inside(script), 'XHTML or SVG'],
      'wide.drawio': [utf16(inside(script)), 'XHTML or SVG'],
      'quoted.drawio': [inside(`<!-- <a b=" -->${script.replace(' ', ' c=">" ')}`), 'XHTML or SVG'],
      'spelt.drawio': [inside("<h:script xmlns:h = '&#104;ttp://www.w3.org/1999/xhtm&#x6c;'/>"), 'XHTML or SVG'],
      'typed.graphml': [`${XML}<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>`, 'document type'],
      'styled.bpmn': [`${XML}<?xml-stylesheet href="a.json" type="text/xsl"?><definitions/>`, 'style sheet'],
      'comment.drawio': ['<!-- A --><mxfile><script>alert(1)</script></mxfile>', 'first line'],
      'other.bpmn': [`${XML}<feed/>`, 'not the kind'],
    };
    const results = upload(
      'author',
      Object.fromEntries(Object.entries(cases).map(([name, [content]]) => [name, content])),
    );
    for (const [name, [, reason]] of Object.entries(cases)) expect(results[name].error, name).to.contain(reason);

    const otherWays = wordpress.php(`$page = '<html><script>alert(1)</script>';
      file_put_contents('../page', $page);
      $forVisitors = wp_check_filetype('a.mmd')['ext'];
      wp_set_current_user(get_user_by('login', 'author')->ID);
      echo json_encode([$forVisitors, wp_check_filetype_and_ext('../page', 'a.mmd')['ext'], !wp_upload_bits('a.mmd', null, $page)['error']]);`);
    expect(JSON.parse(otherWays)).to.eql([false, false, false]);
  });

  it('finds the file that a shortcode means', async () => {
    const files = { 'same.mmd': 'graph LR; a' };
    const first = upload('admin', { ...files, 'theirs.mmd': 'graph LR; a' }, '2020-01');
    const own = upload('author', { ...files, 'not-same.mmd': 'graph LR; a' }, '2020-02')['same.mmd'];
    upload('admin', { ...files, 'theirs.mmd': 'graph LR; b' }, '2020-03');
    const kept = [
      'plan.drawio',
      'ame.mmd',
      '../x.mmd',
      'files/a.mmd?at=1:2',
      '/same.mmd',
      '//example.test/a',
      'https://example.test/a?b=1&c=2',
    ];
    const found = {
      ...Object.fromEntries(kept.map((src) => [`src="${src}"`, src])),
      'src="example.test/a.mmd"': 'http://example.test/a.mmd',
      'src="same.mmd"': own.url,
      'src="theirs.mmd"': first['theirs.mmd'].url,
      [`id=${first['same.mmd'].id}`]: first['same.mmd'].url,
    };
    const shown = (options) => markupOf(publish('author', options.map((each) => `[flow ${each}]`).join('\n\n')));
    expect(
      (await shown(Object.keys(found))).map(({ flowSrc, href, flowHeight }) => [flowSrc, href, flowHeight]),
    ).to.eql(Object.values(found).map((src) => [src, src, undefined]));
    const compared = await shown(['same.mmd', own.id].map((earlier) => `src="a.mmd" compare="${earlier}"`));
    expect(compared.map(({ flowCompare }) => flowCompare)).to.eql([own.url, own.url]);

    const refused = {
      'src="data:text/plain,a"': 'needs a src',
      'src="java\tscript:alert(1)"': 'needs a src',
      'src="javascript&#58;alert(1)"': 'needs a src',
      'src="ftp://example.test/a"': 'needs a src',
      'id="1"': 'no file with the id 1',
      'src="a.mmd" compare="javascript:alert(1)"': 'compare must be',
    };
    const messages = await shown(Object.keys(refused));
    for (const [index, words] of Object.values(refused).entries()) expect(messages[index].text).to.contain(words);
  });

  it('gives its scripts new addresses whenever the build changes, and takes no update from elsewhere', async () => {
    const copy = resolve(wordpress.site, '../project');
    cpSync('dist/cdn', `${copy}/dist/cdn`, { recursive: true });
    for (const name of ['src', 'LICENSE', 'package.json']) symlinkSync(resolve(name), `${copy}/${name}`);
    writeFileSync(`${copy}/dist/cdn/embed.js`, '// Another build');
    execFileSync(process.execPath, [resolve('scripts/wordpress-zip.mjs'), 'next.zip'], { cwd: copy });
    const next = strFromU8(unzipSync(readFileSync(`${copy}/next.zip`))['flow-elements/flow-elements.php']);
    const build = wordpress.php('echo FlowElements\\BUILD;');
    expect(/BUILD = '(.+)'/.exec(next)[1]).not.to.be.oneOf([build, 'unbuilt']);

    const page = await newBlock();
    await press(page, 'Draw a diagram');
    await page.waitForSelector('flow-editor:defined');
    const { conversion } = await page.evaluate('flowElementsKit');
    const imported = (await (await fetch(conversion)).text()).match(/(?<=from ")[^"]+/g);
    expect([conversion, ...imported].map((each) => each.split('?ver=')[1])).to.eql([build, build, build]);
    const reader = await (await fetch(publish('author', '[flow src="a.mmd"]'))).text();
    const addresses = `${await page.content()}${reader}`.match(/(?<=(src|href)="[^"]*plugins\/flow-elements\/)[^"]+/g);
    const entries = ['block.css', 'block.js', 'kit/embed.js', 'kit/flow-elements.js'];
    expect(addresses).to.have.members(entries.map((entry) => `${entry}?ver=${build}`));
    expect(
      wordpress.php(
        `require ABSPATH . 'wp-admin/includes/plugin.php'; echo get_plugins()['flow-elements/flow-elements.php']['UpdateURI'];`,
      ),
    ).to.equal('false');
  });

  it('draws code blocks once the site has opted in', async (test) => {
    const code = '<pre class="wp-block-code language-mermaid"><code>flowchart LR\na&#91;One] --&gt; b</code></pre>';
    const address = publish('author', `<!-- wp:code {"className":"language-mermaid"} -->${code}<!-- /wp:code -->`);
    expect(await (await fetch(address)).text()).not.to.contain('embed.js');
    wordpress.php("update_option('flow_elements_fences', 1);");
    test.after(() => wordpress.php("delete_option('flow_elements_fences');"));
    const { page } = await open(address);
    await page.waitForSelector('.entry-content >>> .node[data-label=One]');
  });

  it('shows a file by shortcode, and escapes what it is given', async () => {
    copyFileSync('stories/orders.json', `${wordpress.site}/wp-content/orders.json`);
    const address = publish(
      'author',
      `[flow src="/wp-content/orders.json?a=1&b=2" height="300" label='x" onclick="alert(1)']\n\n[flow src="javascript:alert(1)"]`,
    );
    const { page, complaints } = await show(address);
    expect((await diagramOf(page)).nodes.length).to.be.above(2);
    expect(
      await page.$eval('flow-canvas', ({ offsetHeight, ariaLabel, src }) => [offsetHeight, ariaLabel, src]),
    ).to.eql([300, 'x" onclick="alert(1)', '/wp-content/orders.json?a=1&b=2']);
    expect(await page.$('[onclick], [href^=javascript]')).to.equal(null);
    expect(await page.$eval('main', ({ textContent }) => textContent)).to.contain('needs a src');
    expect(complaints).to.eql([]);
  });

  it('shows markup that WordPress has put paragraphs and breaks in', async () => {
    const script = '<script type="module" src="/wp-content/plugins/flow-elements/kit/flow-elements.js"></script>';
    const { page, complaints } = await show(publish('admin', `${script}\n\nBefore\n${HELLO}\n\nAfter`));
    const { nodes, edges } = await diagramOf(page);
    expect([nodes.map(({ ports }) => ports.length), edges.length]).to.eql([[1, 3], 1]);
    expect(await page.$eval('#order', ({ innerText }) => innerText.trim())).to.equal('Order placed');
    expect(await page.$eval('flow-canvas', ({ textContent }) => textContent)).not.to.contain('After');
    expect(complaints).to.eql([]);
  });
});
