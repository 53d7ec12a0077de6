// node scripts/wordpress-zip.mjs [file]
// Assembles the WordPress plugin from the last build.
import { zipSync } from 'fflate';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

const SOURCE = 'src/frameworks/wordpress';
const [file = 'flow-elements-wordpress.zip'] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const lib = { entry: `${SOURCE}/block.ts`, formats: ['iife'], name: 'block' };
const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: { write: false, minify: false, lib } });
const kit = readdirSync('dist/cdn').filter((name) => !name.endsWith('.map'));
const plugin = {
  'flow-elements.php': Buffer.from(readFileSync(`${SOURCE}/flow-elements.php`, 'utf8').replace('0.0.0', version)),
  'block.json': readFileSync(`${SOURCE}/block.json`),
  'block.js': Buffer.from(output[0].code),
  LICENSE: readFileSync('LICENSE'),
  kit: Object.fromEntries(kit.map((name) => [name, readFileSync(`dist/cdn/${name}`)])),
};
writeFileSync(file, zipSync({ 'flow-elements': plugin }));
console.log(file);
