import puppeteer from 'puppeteer-core';

/** Firefox, over WebDriver BiDi. */
export async function firefox(size) {
  const executablePath = process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr';
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, defaultViewport: size });
  let page;
  return {
    size,
    hasTouch: true,
    async open(url) {
      await page?.close();
      page = await browser.newPage();
      await page.goto(url);
    },
    perform: (actions) => page.mainFrame().browsingContext.performActions(actions),
    screenshot: () => page.screenshot({ encoding: 'base64', captureBeyondViewport: false }),
    close: () => browser.close(),
  };
}
