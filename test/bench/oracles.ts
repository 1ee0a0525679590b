/** What each kind of oracle, and the journal, add to the time of a query: npm run bench:oracles */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const MODULE = ['--module', 'oracle.mjs'];
const CASES: [title: string, nodes: number, flags: string[]][] = [
  ['--module', 300, MODULE],
  ['--stream, Python', 300, ['--stream', '--', PYTHON, join(ROOT, 'examples/oracle.py')]],
  ['--module --journal', 150, ['--journal', 'run.journal', ...MODULE]],
  ['a program, sh', 60, ['--exit-code', '--', 'sh', '-c', '[ $(($1 % $0)) = 0 ]', '{from}', '{to}']],
];

const cwd = mkdtempSync(join(tmpdir(), 'reachgraph-'));

function run(nodes: number, flags: string[]): { queries: number; milliseconds: number } {
  const input = Array.from({ length: nodes }, (_, i) => i + 1).join('\n');
  const command = [join(ROOT, 'dist/adapters/cli/main.js'), 'reconstruct', '-', '-o', 'out.tsv', '--json'];
  const start = performance.now();
  const printed = execFileSync(process.execPath, [...command, ...flags], { cwd, input, encoding: 'utf8' });
  return { queries: JSON.parse(printed).queries, milliseconds: performance.now() - start };
}

try {
  writeFileSync(join(cwd, 'oracle.mjs'), 'export default (from, to) => to % from === 0;');
  let first: number | undefined;
  for (const [title, nodes, flags] of CASES) {
    const startUp = run(1, flags).milliseconds;
    const { queries, milliseconds } = run(nodes, flags);
    const each = (milliseconds - startUp) / queries;
    first ??= each;
    console.log(`${title}: ${each.toFixed(2)} ms a query (${(each / first).toFixed(1)}×), over ${queries}`);
  }
} finally {
  rmSync(cwd, { recursive: true });
}
