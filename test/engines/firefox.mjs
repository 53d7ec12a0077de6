import puppeteer from 'puppeteer-core';

export const { FIREFOX_PATH = '/usr/bin/firefox-esr' } = process.env;

// The browser's own zoom would outlast the test that set it off.
const extraPrefsFirefox = {
  'mousewheel.with_control.action': 0,
  'apz.allow_zooming': false,
  'general.smoothScroll': false,
};

/** Firefox, over WebDriver BiDi. */
export async function firefox(size) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: FIREFOX_PATH,
    defaultViewport: size,
    extraPrefsFirefox,
    // Reporting each request takes a tenth of the time.
    networkEnabled: false,
  });
  let page;
  return {
    size,
    hasTouch: true,
    hasWheelKeys: true,
    hasOtherButtons: true,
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
