/**
 * Time and memory of `reachgraph genes` as a whole process, ranking included, on 1,000 knockouts by 10,000
 * genes and on a tenth as many genes. Needs a build and GNU time.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { experiment } from '../support/genes.js';

const KNOCKOUTS = 1000;
const MOST_MEGABYTES = 2000;
const CLI = join(import.meta.dirname, '../../dist/adapters/cli/main.js');

function measure(folder: string, size: number) {
  const { genes, samples } = experiment({
    seed: 1,
    genes: size,
    perturbed: KNOCKOUTS,
    kinetics: 'linear',
  }).data;
  const rows = samples.map(({ perturbed, levels }) =>
    [perturbed ?? 'wt', ...Array.from(levels, (level) => level?.toFixed(6))].join('\t'),
  );
  writeFileSync(join(folder, 'in.tsv'), `\t${genes.join('\t')}\n${rows.join('\n')}\n`);
  const command = [
    process.execPath,
    CLI,
    'genes',
    'in.tsv',
    '-o',
    'out.graphml',
    '--ranking',
    'ranking.tsv',
    '--json',
  ];
  const run = spawnSync('time', ['-f', '%U %S %M', '-o', 'time.txt', ...command], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (run.status !== 0) throw new Error(`reachgraph genes failed: ${run.error ?? run.stderr}`);
  const [user, system, kilobytes] = readFileSync(join(folder, 'time.txt'), 'utf8').split(' ').map(Number);
  const { effects, edges } = JSON.parse(run.stdout);
  return {
    genes: size,
    effects,
    edges,
    cpuSeconds: Number((user + system).toFixed(1)),
    megabytes: Math.round(kilobytes / 1024),
  };
}

const folder = mkdtempSync(join(tmpdir(), 'reachgraph-'));
try {
  const [small, large] = [1000, 10_000].map((size) => measure(folder, size));
  console.table([small, large]);
  if (large.megabytes > MOST_MEGABYTES) throw new Error(`Memory is over ${MOST_MEGABYTES} MB.`);
  console.log(`Ten times the cells take ${(large.cpuSeconds / small.cpuSeconds).toFixed(1)}× the CPU time.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
