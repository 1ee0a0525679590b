import { count, quote } from '../formats/report.js';
import { warnOfDates } from '../formats/table.js';
import type { Expression, GeneSample } from './data.js';
import { type Axis, type Grid, transposed } from './grid.js';
import { isSurelyWildType, type Label, labelReader } from './labels.js';

/** Matches a grid to its genes and perturbations. `transpose` says that genes are rows; it is detected by default. */
export function readMatrix(given: Grid, transpose?: boolean): Expression {
  const grid = (transpose ?? hasGenesAsRows(given)) ? transposed(given) : given;
  const { rows, columns, values, report } = grid;
  // The one header of a square matrix names both sides.
  const names = columns.names ?? (transpose && rows.size === columns.size ? rows.names : undefined);
  if (names === undefined) {
    throw report.error(
      columns.noun === 'row'
        ? 'the first column does not name the genes.'
        : 'the first line does not name the genes. If it does, give --header; if genes are rows, --transpose.',
    );
  }
  const genes = checkedNames(columns.names ? columns : rows, names);
  warnOfDates(genes, report);
  const labels = rows.names ? readLabels(grid, rows.names, genes) : labelsByPosition(grid, genes);
  report.note(
    `${count(rows.size, 'sample')} as ${rows.noun}s, ${count(genes.length, 'gene')} as ${columns.noun}s`,
  );
  const samples = labels.map(({ gene, knockdown }, s) => ({ perturbed: gene, knockdown, levels: values[s] }));
  return { genes, samples };
}

/** Each row or column of a grid as a sample of the wild type, whatever its label. */
export function readWildType(given: Grid, genes: readonly string[]): GeneSample[] {
  const known = new Set(genes);
  const matches = ({ names = [] }: Axis): number => names.filter((name) => known.has(name)).length;
  const oneColumn =
    given.columns.size === 1 && given.rows.size === genes.length && matches(given.columns) === 0;
  const { columns, values, report } =
    matches(given.rows) > matches(given.columns) || oneColumn ? transposed(given) : given;
  if (columns.names === undefined && columns.size !== genes.length) {
    throw report.error(
      `${count(columns.size, 'value')} and no gene names, for ${count(genes.length, 'gene')}.`,
    );
  }
  const own = columns.names ? checkedNames(columns, columns.names) : genes;
  return inOrderOf(genes, { genes: own, samples: values.map((levels) => ({ levels })) }, report);
}

/** The samples of a further file, with their levels in the order of the first file's genes. */
export function inOrderOf(genes: readonly string[], other: Expression, report: Grid['report']): GeneSample[] {
  const place = new Map(other.genes.map((gene, g) => [gene, g]));
  const known = new Set(genes);
  const lacking = genes.find((gene) => !place.has(gene));
  if (lacking !== undefined)
    throw report.error(`the gene ${quote(lacking)} of the knockout table is not here.`);
  const extra = other.genes.find((gene) => !known.has(gene));
  if (extra !== undefined) throw report.error(`the gene ${quote(extra)} is not in the knockout table.`);
  const order = genes.map((gene) => place.get(gene) as number);
  return other.samples.map((sample) => ({
    ...sample,
    levels: Float32Array.from(order, (g) => sample.levels[g] as number),
  }));
}

/** Samples lie along the side that has a wild type, or else whose labels name genes of the other side. */
function hasGenesAsRows({ rows, columns, report }: Grid): boolean {
  if (!rows.names || !columns.names) return false;
  const wild = [rows.names, columns.names].map((names) => names.some(isSurelyWildType));
  if (wild[0] !== wild[1]) return wild[1];
  const fit = (labels: string[], genes: string[]): number => {
    const read = labelReader(genes);
    return labels.filter((label) => read(label)).length / labels.length;
  };
  const repeats = (names: string[]): boolean => new Set(names).size < names.length;
  const [asRows, asColumns] = [fit(rows.names, columns.names), fit(columns.names, rows.names)];
  if (asRows !== asColumns) return asColumns > asRows;
  if (repeats(rows.names) !== repeats(columns.names)) return repeats(columns.names);
  if (rows.size !== columns.size) return columns.size > rows.size;
  if (asRows === 1) {
    report.warn(
      'rows and columns name the same genes. Rows are read as the perturbations, which --no-transpose ' +
        'confirms; if the columns are, give --transpose.',
    );
  }
  return false;
}

function checkedNames(axis: Axis, names: string[]): string[] {
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (name === '') throw axis.error(index, 'the gene has no name.');
    if (seen.has(name)) throw axis.error(index, `the gene ${quote(name)} occurs a second time.`);
    seen.add(name);
  }
  return names;
}

function readLabels({ rows, columns, report }: Grid, labels: string[], genes: string[]): Label[] {
  const read = labelReader(genes);
  const clash = labels.find((label) => /^wt1$/i.test(label) && read(label)?.gene);
  if (clash !== undefined && labels.some((label) => /^wt2$/i.test(label))) {
    throw rows.error(
      labels.indexOf(clash),
      `${quote(clash)} may be the gene or the wild type. Label the wild type wt.`,
    );
  }
  const shown = genes.slice(0, 3).map(quote).join(', ') + (genes.length > 3 ? ', …' : '');
  const found = labels.map((label, index) => {
    const meaning = read(label);
    if (meaning) return meaning;
    throw rows.error(
      index,
      `the label ${quote(label)} is neither wt nor one of the genes (${shown}). ` +
        `A gene that was perturbed but not measured needs a ${columns.noun} of NA.`,
    );
  });
  const replicates = found.length - new Set(found.map(({ gene, knockdown }) => `${knockdown} ${gene}`)).size;
  if (replicates > 0) report.note(count(replicates, 'further replicate'));
  return found;
}

function labelsByPosition({ rows, columns, report }: Grid, genes: string[]): Label[] {
  if (rows.size !== genes.length) {
    throw report.error(
      `${count(rows.size, `unlabelled ${rows.noun}`)} cannot be matched to ${count(genes.length, 'gene')}. Without ` +
        `labels, ${rows.noun} i must be the knockout of ${columns.noun} i. Label each with its perturbed gene, or wt.`,
    );
  }
  report.note(`no labels, so ${rows.noun} i is the knockout of ${columns.noun} i`);
  return genes.map((gene) => ({ gene, knockdown: false }));
}
