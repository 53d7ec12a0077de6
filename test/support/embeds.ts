// For tests of articles: pages with embed.js, read as a person would see them.
import { usePages } from './pages.js';

export const EMBED = '<script type="module" src="/dist/cdn/embed.js" data-flow-fences></script>';
export const PHONE = { width: 390, height: 844, isMobile: true, hasTouch: true };

export const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
export const fence = (text, language = 'mermaid') =>
  `<pre><code class="language-${language}">${escaped(text)}</code></pre>`;

/** Gives a function that opens an article with this body. */
export function useArticles(routes = {}) {
  let current;
  const open = usePages({
    ...routes,
    '/article': (_, response) =>
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...current.headers })
        .end(`<!doctype html><html lang="en"><title>Article</title>
          <meta name="viewport" content="width=device-width">${current.script}<body>${current.body}`),
  });
  return (body, { viewport, headers, script = EMBED, fragment = '', prepare } = {}) => {
    current = { body, headers, script };
    return open(`/article${fragment}`, async (page) => {
      if (viewport) await page.setViewport(viewport);
      await prepare?.(page);
    });
  };
}

/** Waits until so many embeds show their diagram. */
export const framesShown = (page, count = 1) =>
  page.waitForFunction(
    (n) => [...document.querySelectorAll('[data-flow-frame]')].filter(({ offsetHeight }) => offsetHeight).length === n,
    {},
    count,
  );

/** The box on the screen of each node of the page's pictures, by its id. */
export const nodeBoxes = async (page) =>
  Object.fromEntries(
    await page.$$eval('body >>> g.node', (all) =>
      all.map((node) => [node.dataset.id, node.getBoundingClientRect().toJSON()]),
    ),
  );

/** In pixels on the screen. */
export const smallestText = (page) =>
  page.$$eval('body >>> text', (all) =>
    Math.min(...all.map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a)),
  );
