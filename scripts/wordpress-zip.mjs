// node scripts/wordpress-zip.mjs [file]
// Assembles the WordPress plugin from the last build.
import { zipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

const SOURCE = 'src/frameworks/wordpress';
const [file = 'flow-elements-wordpress.zip'] = process.argv.slice(2);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Stands for the build's name in the code, until the hash of all the files is known. */
const UNBUILT = 'unbuilt';
const KIT_ENTRY = /(?:^|\/)(formats|extend)\.js$/;

/** One script of the block. What it imports of the kit's entries is fetched from the kit. */
async function bundle(name, format) {
  const lib = { entry: `${SOURCE}/block/${name}.ts`, formats: [format], name };
  const rolldownOptions = {
    external: KIT_ENTRY,
    makeAbsoluteExternalsRelative: false,
    output: { paths: (id) => `./kit/${KIT_ENTRY.exec(id)[1]}.js?ver=${UNBUILT}` },
  };
  const options = { write: false, minify: false, lib, rolldownOptions };
  const [{ output }] = await build({ configFile: false, logLevel: 'warn', build: options });
  return output[0].code;
}

const filesIn = (folder, prefix) =>
  readdirSync(folder)
    .filter((name) => !name.endsWith('.map'))
    .sort()
    .map((name) => [`${prefix}/${name}`, readFileSync(`${folder}/${name}`)]);
const code = [
  ['flow-elements.php', readFileSync(`${SOURCE}/flow-elements.php`, 'utf8').replace('0.0.0', version)],
  ['block.js', await bundle('index', 'iife')],
  ['conversion.js', await bundle('conversion', 'es')],
];
const copied = [
  ['block.json', readFileSync(`${SOURCE}/block.json`)],
  ['block.css', readFileSync(`${SOURCE}/block/styles.css`)],
  ['LICENSE', readFileSync('LICENSE')],
  ...filesIn(`${SOURCE}/includes`, 'includes'),
  ...filesIn('dist/cdn', 'kit'),
];

// Two builds can have one version, and a cache must still tell their scripts apart.
const hash = createHash('sha256');
for (const [name, content] of [...code, ...copied]) hash.update(name).update(content);
const buildName = `${version}-${hash.digest('hex').slice(0, 12)}`;
const named = code.map(([name, text]) => [name, Buffer.from(text.replaceAll(UNBUILT, buildName))]);
const plugin = Object.fromEntries([...named, ...copied]);
writeFileSync(file, zipSync({ 'flow-elements': plugin }));
console.log(file);
