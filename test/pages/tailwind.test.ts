import { compile } from '@tailwindcss/node';
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { SCRIPT, usePages } from '../support/pages.js';

const build = async (css, classes) =>
  (
    await compile(`@import "tailwindcss"; ${css.replaceAll('flow-elements/tailwind', './dist/tailwind.js')}`, {
      base: process.cwd(),
      onDependency() {},
    })
  ).build(classes);

const [CSS] = /@plugin[^`]*/.exec(readFileSync('docs/widgets.md', 'utf8'));
const CLASSES = ['', 'flow-theme-ocean', 'flow-theme-brand', 'flow-theme-mint dark:flow-theme-forest'];

const open = usePages({
  '/themed': `<!doctype html><link rel="stylesheet" href="/built.css">${SCRIPT}${CLASSES.map((names) => `<flow-canvas class="${names}"></flow-canvas>`).join('')}`,
  '/built.css': await build(CSS, CLASSES.join(' ').split(' ')),
});

describe('the Tailwind plugin', () => {
  it('picks and defines themes, in a real build', async () => {
    const { page } = await open('/themed');
    const looksIn = async (value) => {
      await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
      return page.$$eval('flow-canvas', (all) =>
        all.map((each) => `${getComputedStyle(each).colorScheme} ${getComputedStyle(each).backgroundColor}`),
      );
    };
    const [ocean, brand] = ['dark rgb(10, 26, 43)', 'dark rgb(16, 32, 48)'];
    expect(await looksIn('light')).to.eql(['light rgb(247, 244, 237)', ocean, brand, 'light rgb(238, 249, 240)']);
    expect(await looksIn('dark')).to.eql(['dark rgb(29, 18, 16)', ocean, brand, 'dark rgb(14, 28, 21)']);
    expect(
      await page.$eval('.flow-theme-brand', (each) => getComputedStyle(each).getPropertyValue('--flow-accent')),
    ).to.match(/^oklch/);
  });

  it('says what is wrong with its options', async () => {
    const failureOf = (options) =>
      build(`@plugin "flow-elements/tailwind" { ${options} }`, []).catch(({ message }) => message);
    expect(await failureOf('default: plaid;')).to.include('there is no theme "plaid"');
    expect(await failureOf('name: half; text: red;')).to.include('needs a background');
  });
});
