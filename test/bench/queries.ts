// Queries, time and memory of each method, as a Markdown table.
// Usage: npm run bench -- [FOLDER of tab-separated edge lists] [--size NODES] [--chart FILE.svg]
import { readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { FAMILIES } from '../support/families.js';
import { chart, type Row } from './chart.js';
import { type Method, measure, type Source } from './measure.js';

const METHODS: Method[] = ['adaptive', 'mergesort', 'insertion', 'enhanced traversal', 'all pairs'];
/** The families that are not their own mirror image. */
const LOPSIDED = ['layered', 'tree', 'scale-free', 'regulatory', 'cycles'];
const SHUFFLES = 3;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '500' }, chart: { type: 'string' } },
});

function sources(folder: string | undefined, size: number): [string, Source][] {
  if (folder)
    return readdirSync(folder)
      .sort()
      .map((file) => [parse(file).name, { file: join(folder, file) }]);
  return (Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]).flatMap((family): [string, Source][] => [
    [family, { family, size }],
    ...(LOPSIDED.includes(family)
      ? [[`${family}, reversed`, { family, size, mirror: true }] as [string, Source]]
      : []),
  ]);
}

function log2Factorial(n: number): number {
  let sum = 0;
  for (let i = 2; i <= n; i++) sum += Math.log2(i);
  return sum;
}

const count = (value: number) => Math.round(value).toLocaleString('en');
const line = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

line(['network', 'nodes', 'floor', ...METHODS]);
line(['---', ...Array(METHODS.length + 2).fill('--:')]);
const rows: Row[] = [];
for (const [name, source] of sources(positionals[0], Number(values.size))) {
  const shuffles = measure(source, 'all pairs').nodes < 1600 ? SHUFFLES : 1;
  const results = METHODS.map((method) => measure(source, method, shuffles));
  const { nodes, certificate = 0 } = results[0];
  const limit = Math.max(certificate, log2Factorial(nodes));
  rows.push({ name, ratios: results.map(({ queries }) => queries / limit) });
  const cells = results.map(
    (it) => `${count(it.queries)}<br>${it.seconds.toFixed(1)} s, ${count(it.megabytes)} MB`,
  );
  line([name, count(nodes), count(certificate), ...cells]);
}
const mean = (i: number) =>
  Math.exp(rows.reduce((sum, { ratios }) => sum + Math.log(ratios[i]), 0) / rows.length);
line(['**over the lower limit**', '', '', ...METHODS.map((_, i) => `**${mean(i).toFixed(2)}×**`)]);
if (values.chart) writeFileSync(values.chart, chart(METHODS, rows));
