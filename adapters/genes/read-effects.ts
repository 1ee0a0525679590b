import { locateColumn } from '../formats/read/column-names.js';
import { count, quote } from '../formats/report.js';
import {
  type Body,
  columnKey,
  findColumn,
  isMissing,
  parseNumber,
  type Row,
  type Table,
  warnOfDates,
} from '../formats/table.js';
import { numberAt } from './grid.js';
import { isDecorated, labelReader } from './labels.js';
import { TestList } from './test-list.js';

const keys = (text: string): string[] => text.split(' ');
/** As `columnKey` gives them. They cover DESeq2, edgeR, limma, Seurat and Scanpy. */
const FOLD_CHANGE = keys('log2foldchange logfc log2fc lfc avglog2fc logfoldchange logfoldchanges');
const ADJUSTED_P = keys(
  'padj fdr adjpval pvaladj pvalsadj adjpvalue adjp padjust adjustedp adjustedpvalue qvalue qval',
);
const RAW_P = keys('pvalue pval pvals');
const PERTURBED = keys(
  'perturbed perturbedgene perturbation knockout knockedout ko kogene knockdown regulator source tf from',
);
const TARGET = keys(
  'target targetgene measured measuredgene response to gene genesymbol symbol genename geneid names feature id row',
);

export function isEffectsHeader({ cells }: Row): boolean {
  return findColumn(cells, [...FOLD_CHANGE, ...ADJUSTED_P, ...RAW_P]) >= 0;
}

export type GeneColumns = readonly [perturbed: string | number, target: string | number];

/** Reads a table with a row for each perturbed gene and target. */
export function readEffects(table: Table, top: Row, body: Body, given?: GeneColumns): TestList {
  const { report } = table;
  if (body.sample.length === 0) throw report.error('there are no rows below the header.', top.line);
  const header = withRowNames(top, body.sample);
  const names = header.cells;
  const change = requiredColumn(table, header, FOLD_CHANGE, 'log2 fold changes (log2FoldChange or logFC)');
  const adjusted = requiredColumn(table, header, ADJUSTED_P, 'adjusted p-values (padj, FDR or adj.P.Val)');
  const raw = findColumn(names, RAW_P);
  const [source, target] =
    given?.map((column) => locateColumn(String(column), header, table)) ??
    geneColumns(table, header, body.sample);
  if (source === target) throw report.error('--columns must name two different columns.');
  const [a, b, c, d] = [source, target, change, adjusted].map((column) => quote(names[column]));
  report.note(`effects of ${a} on ${b}, by ${c} and ${d}`);

  const geneOf = perturbedGenes(body, source, target);
  const least = names.findLastIndex(Boolean) + 1;
  const tests = new TestList();
  for (const row of body.rows) {
    const { line, cells } = row;
    if (cells.length < least || cells.findLastIndex(Boolean) >= names.length) {
      throw report.error(`${count(cells.length, 'cell')}, where the header calls for ${least}.`, line);
    }
    const problem = tests.add({
      perturbed: geneOf(cells[source]),
      target: cells[target],
      log2FoldChange: numberAt(table, row, change, names[change]),
      adjustedP: numberAt(table, row, adjusted, names[adjusted]),
      pValue: raw < 0 ? null : numberAt(table, row, raw, names[raw]),
    });
    if (problem) throw report.error(problem, line);
  }
  reviewNames(tests, table);
  return tests;
}

/** R's write.table leaves the column of row names out of the header. */
function withRowNames(header: Row, sample: Row[]): Row {
  const longer = sample.every(({ cells }) => cells.length === header.cells.length + 1 && cells.at(-1) !== '');
  return longer ? { line: header.line, cells: ['', ...header.cells] } : header;
}

function requiredColumn({ report }: Table, header: Row, names: string[], what: string): number {
  const column = findColumn(header.cells, names);
  if (column >= 0) return column;
  throw report.error(`this is a table of effects, but it has no column of ${what}.`, header.line);
}

/** By their names. Where a name is unknown, the only column of text that is left. */
function geneColumns({ report }: Table, header: Row, sample: Row[]): [number, number] {
  const isText = (cell = ''): boolean => !isMissing(cell) && parseNumber(cell, true) === undefined;
  const text = [...header.cells.keys()].filter((column) => sample.some(({ cells }) => isText(cells[column])));
  const onlyOther = (taken: number): number =>
    text.length === 2 && text.includes(taken) ? text[0] + text[1] - taken : -1;
  const source = findColumn(header.cells, PERTURBED);
  const named = findColumn(header.cells, TARGET);
  const target = named >= 0 ? named : onlyOther(source);
  if (source >= 0 && target >= 0) return [source, target];

  // Perturb-seq tables call the perturbed gene the target, so `gene` beside `target_gene` could be either.
  const other = source < 0 ? onlyOther(named) : -1;
  const repeats = new Set(sample.map(({ cells }) => cells[other])).size < sample.length;
  if (other >= 0 && repeats && findColumn([header.cells[other]], TARGET) < 0) return [other, named];
  const [first, second] = header.cells.map(columnKey);
  if (source < 0 && first === 'gene' && second === 'target') return [0, 1];
  throw report.error(
    'it is not clear which columns name the perturbed gene and the gene that responds. Call them perturbed ' +
      `and target, or give --columns PERTURBED,TARGET. The columns are ${header.cells.map(quote).join(', ')}.`,
    header.line,
  );
}

/** Reads `G1_KO` as G1, where G1 is a target. */
function perturbedGenes({ rows, sample }: Body, source: number, target: number): (label: string) => string {
  if (!sample.some(({ cells }) => isDecorated(cells[source] ?? ''))) return (label) => label;
  const targets = new Set<string>();
  for (const { cells } of rows) if (cells[target]) targets.add(cells[target]);
  const read = labelReader(targets);
  const genes = new Map<string, string>();
  return (label) => {
    if (!genes.has(label)) genes.set(label, read(label)?.gene ?? label);
    return genes.get(label) as string;
  };
}

function reviewNames(tests: TestList, { report }: Table): void {
  warnOfDates(tests.names, report);
  const { source, target } = tests.columns();
  const perturbed = new Set(source);
  if (perturbed.size < 2 || target.some((gene) => perturbed.has(gene))) return;
  report.warn(
    'no perturbed gene is also a target, so no effect can be found indirect. Do both columns use the same gene names?',
  );
}
