// Writes the simulated example: node examples/genes/make-example.mjs [FOLDER]
// The genes and all the numbers are made up. With no FOLDER, the files are printed.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cell, randomSource } from './simulator.mjs';

// A cascade, a feed-forward edge (tfA to outA), a feedback loop (tfC and tfD) and a bystander (outF).
const NETWORK = `
  sensor + tfA | sensor - tfB | tfA + relay | tfA + outA | relay - outA | relay + outB | tfB + tfC
  tfB - outC | tfC + tfD | tfD - tfC | tfD + outD | tfD - outE`;
const PERTURBED = ['sensor', 'tfA', 'tfB', 'relay', 'tfC', 'tfD', 'outA', 'outB'];
const GENES = [...PERTURBED, 'outC', 'outD', 'outE', 'outF'];
const REPLICATES = 3;

const links = NETWORK.trim()
  .split(/\s*[|\n]\s*/)
  .map((link) => link.split(' '));
const edges = links.map(([source, sign, target]) => ({
  source: GENES.indexOf(source),
  target: GENES.indexOf(target),
  sign: sign === '+' ? 1 : -1,
}));
const measure = cell(randomSource(1), GENES.length, edges, { kinetics: 'linear', size: 0.05 });
const samples = ['wt', ...PERTURBED].flatMap((label, row) =>
  Array.from({ length: REPLICATES }, () => [
    label,
    ...Array.from(measure(row === 0 ? undefined : row - 1), (level) => (1000 * level).toFixed(1)),
  ]),
);

const text = (rows) =>
  `# Simulated by make-example.mjs. Not real data.\n${rows.map((row) => `${row.join('\t')}\n`).join('')}`;
const files = {
  'simulated-knockouts.tsv': text([['knockout', ...GENES], ...samples]),
  'simulated-truth.tsv': text([['source', 'target', 'sign'], ...links.map(([a, sign, b]) => [a, b, sign])]),
};
const folder = process.argv[2];
if (folder) mkdirSync(folder, { recursive: true });
for (const [name, content] of Object.entries(files)) {
  if (folder) writeFileSync(join(folder, name), content);
  else console.log(`${name}\n${content}`);
}
