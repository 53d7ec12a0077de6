// Random use of the editor. ROUNDS=100 STEPS=1000 is a long run, of 100,000 steps; ROUNDS=1 with a round's seed repeats it.
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { usePages } from '../../support/pages.js';
import { EDITORS } from './editors.js';
import { Hand } from './hand.js';
import { seeded } from './seeded.js';

const PATHS = Object.keys(EDITORS);
const { ROUNDS = PATHS.length, STEPS = 250, SEED = 1 } = process.env;

const open = usePages(EDITORS, ['--disable-features=OverscrollHistoryNavigation', '--disable-gpu']);

describe('a monkey', () => {
  for (let seed = Number(SEED); seed < Number(SEED) + Number(ROUNDS); seed++) {
    const path = PATHS[seed % PATHS.length];
    it(`breaks nothing in ${path}, and undo returns to the start (seed ${seed})`, async () => {
      const { page, complaints } = await open(path);
      await page.waitForSelector('flow-editor:defined');
      await page.evaluate(`import('/test/pages/monkey/page.js').then((loaded) => (window.monkey = loaded).check())`);
      const devtools = await page.createCDPSession();
      await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 });
      const [hand, start, done] = [new Hand(page, devtools, seeded(seed)), await page.evaluate('monkey.records()'), []];
      const check = async () => {
        const troubles = [...(await page.evaluate(`monkey.check(${path.endsWith('/markup')})`)), ...complaints];
        if (troubles.length) expect.fail(`${troubles[0]}\nafter ${done.length} steps: ${done.slice(-8).join('; ')}`);
      };
      while (done.length < Number(STEPS)) {
        done.push(await hand.step());
        await check();
      }
      await hand.letGo();
      await page.evaluate('monkey.undoAll()');
      done.push('undo all');
      await check();
      const end = await page.evaluate('monkey.records()');
      const without = (these, those) => these.filter((record) => !those.includes(record));
      expect({ gained: without(end, start), lost: without(start, end) }).to.eql({ gained: [], lost: [] });
    });
  }
});
