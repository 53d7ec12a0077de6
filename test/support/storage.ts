// For tests of `persist`.
export const stored = (tab) => tab.evaluate('localStorage.getItem("plan")');

export const untilSaveStatus = (tab, status) =>
  tab.waitForFunction(
    (wanted) => document.querySelector('flow-canvas').saveState.status === wanted,
    { polling: 20 },
    status,
  );

/** Leaves no room in local storage, nor in IndexedDB. Gives a function that makes room in local storage again. */
export async function fillStorage(tab) {
  const devtools = await tab.createCDPSession();
  const { origin } = new URL(tab.url());
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await tab.evaluate(() => {
    let filler = '';
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem('filler', filler + 'x'.repeat(size));
        filler += 'x'.repeat(size);
      } catch {
        // Half as much may fit.
      }
    }
  });
  // IndexedDB stays full, or a save that is under way might end up in either.
  return () => tab.evaluate('localStorage.removeItem("filler")');
}

/** Has the page reload itself, and gives whether the browser asked first. If so, the page stays. */
export async function asksBeforeLeaving(tab) {
  let onDialog;
  const asked = new Promise((resolve) =>
    tab.once('dialog', (onDialog = (dialog) => dialog.dismiss().then(() => resolve(true)))),
  );
  const left = new Promise((resolve) => tab.once('load', () => resolve(false)));
  await tab.evaluate('void setTimeout(() => location.reload())');
  return Promise.race([asked, left]).finally(() => tab.off('dialog', onDialog));
}
