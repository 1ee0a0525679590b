import { describe, expect, test } from 'vitest';
import type { Expression } from '../../../adapters/genes/data.js';
import { inferGeneNetwork } from '../../../adapters/genes/infer.js';
import { labelReader } from '../../../adapters/genes/labels.js';
import { type GeneTableOptions, parseGeneTable } from '../../../adapters/genes/read.js';
import { networkOf, signedEdges, table } from '../../support/genes.js';

const read = (text: string, options: GeneTableOptions = {}) =>
  parseGeneTable(table(text), { filename: 'ko.tsv', ...options });

/** Each sample as `label:levels`, sorted. */
async function samplesOf(text: string, options?: GeneTableOptions): Promise<string> {
  const { genes, samples } = (await read(text, options)) as Expression;
  const rows = samples.map(({ perturbed, levels }) => `${perturbed ?? 'wt'}:${Array.from(levels)}`);
  return [genes, ...rows.sort()].join(' ');
}

describe('a matrix', () => {
  const unlabelled = 'A B | 0 1 | 5 0';
  const wildtype = table('A B | 5 6');
  test.each<[string, string, GeneTableOptions?]>([
    ['labelled rows', 'strain A B | wt 5 6 | A(-/-) 0 1 | B(-/-) 5 0'],
    ['rows in any order', '_ A B | B 5 0 | WT 5 6 | A 0 1'],
    ["R's short header", 'A B | wt 5 6 | A 0 1 | B 5 0'],
    ['genes as rows', 'gene control A_KO B_KO | A 5 0 5 | B 6 1 0'],
    ['genes as rows, and a wild type file', 'gene A_KO B_KO | A 0 5 | B 1 0', { wildtype }],
    ['unlabelled rows', unlabelled, { wildtype }],
    ['numbered rows', '_ A B | 0 0 1 | 1 5 0', { wildtype }],
    ['unlabelled columns', 'A 0 5 | B 1 0', { wildtype, transpose: true }],
    ['unlabelled columns under a header', 'A B | 0 5 | 1 0', { wildtype, transpose: true }],
    ['a wild type in another order', unlabelled, { wildtype: table('B A | 6 5') }],
    ['a wild type in a column', unlabelled, { wildtype: table('gene level | B 6 | A 5') }],
    ['a wild type with no header', unlabelled, { wildtype: table('B 6 | A 5') }],
    ['a wild type with no names', unlabelled, { wildtype: table('5 6') }],
    ['a wild type that is given twice', '_ A B | wt 5 6 | A 0 1 | B 5 0', { wildtype }],
  ])('with %s', async (_name, text, options) => {
    expect(await samplesOf(text, options)).toBe('A,B A:0,1 B:5,0 wt:5,6');
  });

  test('with numbers for names', async () => {
    expect(await samplesOf('id 7157 672 | wt 5 6 | 7157 0 1 | 672 5 0')).toBe(
      '7157,672 672:5,0 7157:0,1 wt:5,6',
    );
  });

  test('with replicates and missing cells', async () => {
    expect(await samplesOf('_ A B | wt_1 5 NA | wt_2 _ 6 | A.1 0 1 | A.2 0 _')).toBe(
      'A,B A:0,1 A:0,NaN wt:5,NaN wt:NaN,6',
    );
  });

  test.each([
    ['_ A B | A 0 1 | B 5 0', {}, /Rows are read as the perturbations/],
    ['_ A B | A 0 1 | B 5 0', {}, /no wild type/],
    ['_ A B | wt 5 5 | A 9 1 | B 5 9', {}, /in 2 of 2 samples the perturbed gene is above/],
    ['_ A 1-Mar | wt 5 5 | A 0 1', {}, /looks like a date/],
  ])('%s warns', async (text, options, warning) => {
    expect((await read(text, options)).warnings.join('\n')).toMatch(warning);
  });

  test.each<[string, GeneTableOptions, RegExp]>([
    ['_ A B | wt 5 6 | A 0 high', {}, /ko.tsv, line 3: column 3 \("B"\): "high" is not a number/],
    ['A B | 0 1 | x 0', {}, /line 3: column 1 \("A"\): "x" is not a number/],
    ['_ A B | wt 5 6 | A -Inf 1', {}, /line 3: .*not a finite number/],
    ['_ A B | wt 5 6 | A 0', {}, /line 3: 2 cells, where line 1 calls for 3/],
    [
      '_ A B | wt 5 6 | A 0 1 | B 5 0 | X 1 1',
      {},
      /line 5: the label "X" is neither wt nor one of the genes/,
    ],
    ['_ wt X | A 5 0 | B 5 1', {}, /line 1: column 3: the label "X"/],
    ['_ A A | wt 5 6 | A 0 1', {}, /column 3: the gene "A" occurs a second time/],
    ['_ A WT1 | WT1 5 6 | WT2 5 6 | A 0 1', {}, /line 2: "WT1" may be the gene or the wild type/],
    ['A B C | 0 1 1 | 5 0 1', {}, /2 unlabelled rows cannot be matched to 3 genes/],
    ['0.5 1.5 | 5 0', {}, /does not name the genes/],
    ['A B', {}, /no rows of numbers/],
    [
      unlabelled,
      { wildtype: table('A X | 5 6') },
      /wildtype: the gene "B" of the knockout table is not here/,
    ],
    [unlabelled, { wildtype: table('5 6 7') }, /3 values and no gene names, for 2 genes/],
  ])('refuses %s', async (text, options, message) => {
    await expect(read(text, options)).rejects.toThrow(message);
  });

  test('knockdowns add evidence', async () => {
    const knockouts = '_ A B C | wt 10 10 10 | A 0 2 NA';
    const knockdowns = table('_ C B A | A 6 6 5');
    expect(signedEdges((await networkOf(knockouts)).graph)).toBe('A+B');
    const { graph } = await networkOf(knockouts, { knockdowns });
    expect(graph.getEdgeAttribute('A', 'C', 'effect')).toBe(-8);
  });
});

test.each([
  ['wild-type', null],
  ['WT_rep2', null],
  ['WT1', 'WT1'],
  ['WT1_KO', 'WT1'],
  ['NKX2-1', 'NKX2-1'],
  ['NKX2-1_rep1', 'NKX2-1'],
  ['gal4Δ', 'GAL4'],
  ['sgGAL4_2', 'GAL4'],
  ['KO_GAL4', 'GAL4'],
  ['GAL4 (-/-)', 'GAL4'],
  ['GAL41', undefined],
  ['GAL4_OE', undefined],
])('the label %s means %s', (label, gene) => {
  expect(labelReader(['WT1', 'NKX2-1', 'GAL4'])(label)?.gene).toBe(gene);
});

describe('a table of effects', () => {
  test.each<[string, string, GeneTableOptions?]>([
    [
      'DESeq2',
      'knockout gene baseMean log2FoldChange lfcSE stat pvalue padj | A B 9 -2 .2 -9 1e-9 1e-8 | B C 9 2 .2 9 1e-9 1e-8',
    ],
    ['edgeR', '_ gene perturbation logFC logCPM PValue FDR | 1 B A -2 5 1e-9 1e-8 | 2 C B 2 5 1e-9 1e-8'],
    [
      'limma',
      'ko ID logFC AveExpr t P.Value adj.P.Val B | 1 A B -2 5 -9 1e-9 1e-8 7 | 2 B C 2 5 9 1e-9 1e-8 7',
    ],
    ['decorated labels', 'perturbed target logFC FDR | A_KO A -5 0 | A_KO B -2 .001 | B_KO C 2 .001'],
    ['an unknown name', 'mutant gene logFC FDR | A B -2 .001 | A C 0 1 | B C 2 .001'],
    [
      'named columns',
      'gene target_gene logFC FDR | B A -2 .001 | C B 2 .001',
      { columns: ['target_gene', 1] },
    ],
  ])('from %s', async (_name, text, options) => {
    expect(signedEdges((await networkOf(text, options)).graph)).toBe('A+B B-C');
  });

  test('can be filtered before use', async () => {
    const data = await read('perturbed target logFC PValue FDR | A B -2 1e-90 .001 | A C 2 .0001 .001');
    const effects = 'effects' in data ? [...data.effects].filter(({ target }) => target === 'B') : [];
    const [some, all] = [{ effects }, data].map((given) => inferGeneNetwork(given).graph);
    expect(some.size).toBe(1);
    expect(some.getEdgeAttribute('A', 'B', 'z')).toBeCloseTo(all.getEdgeAttribute('A', 'B', 'z'));
  });

  test.each([
    ['perturbed target logFC FDR | A B up .1', /line 2: column 3 \("logFC"\): "up" is not a number/],
    ['perturbed target logFC FDR | A B 1 1.5', /line 2: the adjusted p-value must be from 0 to 1/],
    [
      'perturbed target logFC FDR | A B 1 .1 | A B 2 .1',
      /line 3: the effect of "A" on "B" is listed a second time/,
    ],
    ['perturbed target logFC FDR | A B 1 .1 | A C 2', /line 3: 3 cells/],
    ['perturbed target logFC FDR | A _ 1 .1', /line 2: the target gene has no name/],
    ['perturbed target logFC PValue | A B 1 .1', /no column of adjusted p-values/],
    ['_ logFC FDR | A 1 .1 | B 1 .1', /--columns PERTURBED,TARGET/],
    ['gene target_gene logFC FDR | B A 1 .1 | C A 1 .1', /--columns PERTURBED,TARGET/],
  ])('refuses %s', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
