// Prints who depends on whom in an npm lock file, as an edge list.
//
//   node examples/dependencies.mjs [package-lock.json] | npx reachgraph simulate - -o dependencies.graphml
import { readFileSync } from 'node:fs';

const lock = JSON.parse(readFileSync(process.argv[2] ?? 'package-lock.json', 'utf8'));
const packages = new Map(Object.entries(lock.packages));

/** The copy of `name` that the package in `folder` loads: Node looks in ever higher node_modules folders. */
function locate(folder, name) {
  const path = `${folder && `${folder}/`}node_modules/${name}`;
  if (packages.has(path)) return path;
  return folder === '' ? undefined : locate(folder.slice(0, Math.max(folder.lastIndexOf('/'), 0)), name);
}

/** `yargs`, or `cliui>string-width` for a copy that is private to cliui. */
const label = (path) => path.replace(/^node_modules\//, '').replaceAll('/node_modules/', '>') || lock.name;

console.log('source\ttarget');
for (const [folder, { dependencies, devDependencies, optionalDependencies, peerDependencies }] of packages) {
  const all = { ...dependencies, ...devDependencies, ...optionalDependencies, ...peerDependencies };
  for (const name of Object.keys(all)) {
    const path = locate(folder, name);
    if (path !== undefined) console.log(`${label(folder)}\t${label(path)}`);
  }
}
