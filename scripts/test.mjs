// node scripts/test.mjs [--all] [PATH...]
// Runs every *.test.ts under the paths, several at once, against the last build. With no path it runs all but the
// slow suites, and the browser tests in Chromium or ENGINE. --all adds the slow suites, Firefox and WebKit.
import { execFile } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, sep } from 'node:path';
import { parseArgs, stripVTControlCharacters } from 'node:util';

/** These install packages, start servers, read huge files, take thousands of random steps or open every example. */
const SLOW = [
  'test/installed',
  'test/pages/monkey',
  'test/node/limits',
  'test/pages/limits',
  'test/pages/features/collab',
  'test/pages/stories.test.ts',
  'test/pages/manual.test.ts',
];
/** Long files come first, so that the short ones fill the gaps at the end. */
const ORDER = [...SLOW, 'test/browser', 'test/pages', 'test/released', 'test/node'];
/** Twice the cores, as a test in a browser spends half its time waiting for frames. */
const JOBS = Number(process.env.JOBS ?? Math.min(availableParallelism() * 2, 8));
/** This only ends a job that hangs in CI. A monkey may be left to run for hours. */
const TIMEOUT_MS = process.env.CI ? 30 * 60_000 : 0;
/** How many of a job's failed tests the summary repeats. */
const MAX_REASONS = 5;
const WEB_TEST_RUNNER = 'node_modules/@web/test-runner/dist/bin.js';

const isIn = (path, file) => file === path || file.startsWith(`${path}/`);

function filesUnder(path) {
  const names = statSync(path).isDirectory() ? readdirSync(path, { recursive: true }) : [''];
  return names
    .map((name) => relative('.', join(path, name)).replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.test.ts'))
    .sort();
}

/** Pages in one browser take the pointer and the focus from each other, so each half has a browser of its own. */
function browserJobs(files, engine) {
  const halves = [0, 1].map((half) => files.filter((_, index) => index % 2 === half)).filter(({ length }) => length);
  return halves.map((half, index) => ({
    name: `test/browser in ${engine}, ${index + 1} of ${halves.length}`,
    args: [WEB_TEST_RUNNER, '--files', ...half],
    env: { ENGINE: engine },
  }));
}

const nodeJob = (file) => ({ name: file, args: ['--import', 'tsx', '--test-reporter=spec', file] });

/** A job is one Node process. Those in its `next` need what it makes. */
function jobsFor(files, engines) {
  const under = (folder) => files.filter((file) => isIn(folder, file));
  const [browser, examples] = [under('test/browser'), under('test/installed/frameworks')];
  const buildExamples = {
    name: "the frameworks' examples",
    args: ['scripts/examples.mjs', '--development'],
    next: examples.map(nodeJob),
  };
  return [
    ...(examples.length ? [buildExamples] : []),
    ...engines.flatMap((engine) => browserJobs(browser, engine)),
    ...files.filter((file) => !browser.includes(file) && !examples.includes(file)).map(nodeJob),
  ];
}

/** The last count that either runner printed. */
function countIn(output, pattern) {
  const last = [...output.matchAll(pattern)].at(-1);
  return Number(last?.[1] ?? last?.[2] ?? 0);
}

function run({ name, args, env }) {
  const start = performance.now();
  const options = { env: { ...process.env, ...env }, timeout: TIMEOUT_MS, maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      const output = stripVTControlCharacters(stdout + stderr);
      resolve({
        name,
        output: error?.killed ? `${output}\nIt did not end, and was stopped.` : output,
        isFailure: Boolean(error),
        passed: countIn(output, /^ℹ pass (\d+)|\| (\d+) passed/gm),
        skipped: countIn(output, /^ℹ skipped (\d+)|failed, (\d+) skipped/gm),
        start,
      });
    });
  });
}

function report({ name, output, isFailure, passed, skipped, start }) {
  const seconds = ((performance.now() - start) / 1000).toFixed(0).padStart(4);
  const counts = [passed && `${passed} passed`, skipped && `${skipped} skipped`].filter(Boolean).join(', ');
  if (isFailure) console.log(`\n${output}`);
  console.log(`${isFailure ? 'FAIL' : 'ok  '} ${seconds} s  ${name}${counts && `: ${counts}`}`);
  // These lines say why a test was skipped.
  if (!isFailure) for (const line of output.match(/﹣ .*/g) ?? []) console.log(`${' '.repeat(13)}${line}`);
}

/** The lines in which either runner names a failed test and says why. A CI service may keep only the end of a log. */
function reasonsIn(output) {
  const reasons =
    output
      .split('✖ failing tests:')
      .at(-1)
      .match(/^ *[❌✖] .*(\n.+){0,4}/gmu) ?? [];
  return [...new Set(reasons)].slice(0, MAX_REASONS);
}

async function runAll(queue) {
  const results = [];
  async function work() {
    for (let job; (job = queue.shift());) {
      const result = await run(job);
      report(result);
      results.push(result);
      if (!result.isFailure) queue.unshift(...(job.next ?? []));
    }
  }
  await Promise.all(Array.from({ length: JOBS }, work));
  return results;
}

const { values, positionals } = parseArgs({ options: { all: { type: 'boolean' } }, allowPositionals: true });
const leftOut = values.all || positionals.length ? [] : SLOW;
const files = [...new Set((positionals.length ? positionals : ORDER).flatMap(filesUnder))].filter(
  (file) => !leftOut.some((path) => isIn(path, file)),
);
const engines = values.all ? ['webkit', 'firefox', 'chromium'] : [process.env.ENGINE ?? 'chromium'];

const results = await runAll(jobsFor(files, engines));
const total = (count) => results.reduce((sum, result) => sum + result[count], 0);
const failures = results.filter(({ isFailure }) => isFailure);
console.log(`\n${total('passed')} tests passed, ${total('skipped')} skipped, in ${Math.round(process.uptime())} s.`);
if (leftOut.length) console.log(`\`npm test -- --all\` adds Firefox, WebKit and ${leftOut.join(', ')}.`);
for (const { name, output } of failures) console.log([`FAILED: ${name}`, ...reasonsIn(output)].join('\n'));
if (failures.length || !files.length) process.exitCode = 1;
