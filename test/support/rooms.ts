import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as Y from 'yjs';
import { bindYjs } from '../../src/collab.js';
import { Graph } from '../../src/model.js';

/** A graph bound to a document of its own, which hears of others only through `sync`. */
export function client(diagram, options = {}) {
  const [graph, doc, problems] = [new Graph(diagram), options.doc ?? new Y.Doc(), []];
  const stop = bindYjs(graph, doc, { onProblem: (problem) => problems.push(problem), ...options });
  return { graph, doc, problems, stop };
}

export const send = (from, to) => Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)));

export function sync(...clients) {
  for (const from of clients) for (const to of clients) if (from !== to) send(from, to);
}

/** Starts a program, and resolves once it has printed what `ready` matches. */
export async function launch(command, args, ready) {
  const child = spawn(command, args.map(String), { stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  let log = '';
  const match = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => ready.test((log += text)) && resolve(ready.exec(log)));
    exited.then(() => reject(new Error(log)), reject);
  });
  return { match, log: () => log, exited, kill: (signal = 'SIGKILL') => (child.kill(signal), exited) };
}

/** The real server, on a free port unless the arguments name one. */
export async function startServer(rooms, ...args) {
  const given = ['scripts/collab.mjs', '--port', 0, '--rooms', rooms, ...args];
  const { match, ...server } = await launch(process.execPath, given, /ws:\/\/\S+:(\d+)\n/);
  return { url: match[0].trim(), port: match[1], ...server };
}
