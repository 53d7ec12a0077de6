// node scripts/wordpress-zip.mjs [file]
// Assembles the WordPress plugin from the last build.
import { zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

const SOURCE = 'src/frameworks/wordpress';
const [file = 'flow-elements-wordpress.zip'] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const lib = { entry: `${SOURCE}/block/index.ts`, formats: ['iife'], name: 'block' };
const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: { write: false, minify: false, lib } });
const filesIn = (folder, prefix) =>
  readdirSync(folder)
    .filter((name) => !name.endsWith('.map'))
    .sort()
    .map((name) => [`${prefix}/${name}`, readFileSync(`${folder}/${name}`)]);
const files = [
  ['block.json', readFileSync(`${SOURCE}/block.json`)],
  ['block.js', Buffer.from(output[0].code)],
  ['block.css', readFileSync(`${SOURCE}/block/styles.css`)],
  ['LICENSE', readFileSync('LICENSE')],
  ...filesIn(`${SOURCE}/includes`, 'includes'),
  ...filesIn('dist/cdn', 'kit'),
];

// Two builds can have one version, and a cache must still tell their scripts apart.
const hash = files.reduce((sum, [name, bytes]) => sum.update(name).update(bytes), createHash('sha256')).digest('hex');
const main = readFileSync(`${SOURCE}/flow-elements.php`, 'utf8')
  .replace('0.0.0', version)
  .replace("'unbuilt'", `'${version}-${hash.slice(0, 12)}'`);
const plugin = Object.fromEntries([['flow-elements.php', Buffer.from(main)], ...files]);
writeFileSync(file, zipSync({ 'flow-elements': plugin }));
console.log(file);
