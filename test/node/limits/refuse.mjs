// node test/node/limits/refuse.mjs FILE
// Reads a file with the last build, and prints why it was refused, its milliseconds and the most megabytes that it held.
import { readFileSync } from 'node:fs';
import { readDiagram } from 'flow-elements/formats';

const bytes = readFileSync(process.argv[2]);
const start = performance.now();
const message = await readDiagram(bytes).then(
  () => 'It was opened.',
  (error) => (error.name === 'FlowError' ? error.message : error.stack),
);
const [ms, megabytes] = [performance.now() - start, process.resourceUsage().maxRSS / 1024].map(Math.round);
console.log(JSON.stringify({ message, ms, megabytes }));
