import { expect } from 'chai';
import { copyFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { isInstalled, startWordPress } from '../../scripts/wordpress.mjs';
import { diagramOf, drag, HELLO, settle, undo, usePages } from '../support/pages.js';

const open = usePages();
const HOSTILE = `<img src=x onerror="alert(1)"> & "it's" \\ --> [flow src="/a"] &amp; é𝒳`;

describe('the WordPress plugin', { skip: !isInstalled && 'WordPress is not installed' }, () => {
  let wordpress;
  before(async () => (wordpress = await startWordPress()));
  after(() => wordpress?.stop());

  /** Gives the post's address. */
  function publish(user, content) {
    const text = `base64_decode('${Buffer.from(content).toString('base64')}')`;
    return wordpress.php(`wp_set_current_user(get_user_by('login', '${user}')->ID);
      echo get_permalink(wp_insert_post(wp_slash(['post_status' => 'publish', 'post_title' => 'Plan', 'post_content' => ${text}])));`);
  }

  async function show(address) {
    const opened = await open(address);
    await opened.page.$eval('[data-flow-src], [data-flow-diagram], flow-canvas', (each) => each.scrollIntoView());
    await opened.page.waitForSelector('flow-node:state(shown)');
    await settle(opened.page);
    return opened;
  }

  it('lets an author draw in the block, and shows readers just that, read-only', async () => {
    expect(wordpress.php("var_export(user_can(get_user_by('login', 'author'), 'unfiltered_html'));")).to.equal('false');
    const { page } = await open(`${wordpress.origin}/wp-login.php`);
    await page.$eval('#user_login', (input) => (input.value = 'author'));
    await page.$eval('#user_pass', (input, password) => (input.value = password), wordpress.password);
    await Promise.all([page.waitForNavigation(), page.click('#wp-submit')]);
    await page.goto(`${wordpress.origin}/wp-admin/post-new.php`);
    await page.locator('.components-guide [aria-label^="Close"]').click();
    await page.locator('.block-editor-default-block-appender__content').click();
    await page.keyboard.type('/diagram');
    await page.locator('button[role=option]::-p-text(Diagram)').click();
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
    await page.click('.components-modal__header button');
    await page.waitForSelector('.wp-block flow-node');
    await page.locator('.editor-post-publish-panel__toggle').click();
    await page.locator('.editor-post-publish-panel .editor-post-publish-button').click();
    const link = await page.waitForSelector('.post-publish-panel__postpublish-buttons a');

    const reader = await show(await link.evaluate(({ href }) => href));
    await drag(reader.page, 'flow-node', { x: 40, y: 40 });
    expect((await diagramOf(reader.page)).nodes).to.eql(nodes);
    expect([await reader.page.$('img[src=x]'), reader.complaints]).to.eql([null, []]);
    await page.reload();
    await page.waitForSelector('.wp-block flow-node');
    expect((await diagramOf(page)).nodes).to.eql(nodes);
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
