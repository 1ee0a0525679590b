import type { Attributes } from 'graphology-types';
import { count, quote } from '../report.js';
import { titleRows } from '../table/header.js';
import { isMissing, parseNumber, type Row, splitHeader, type Table } from '../table.js';
import type { NetworkBuilder } from './builder.js';
import { namedEnds } from './column-names.js';

const WORDS = new Map([
  ['true', 1],
  ['false', 0],
  ['+', 1],
  ['-', -1],
]);

function entry(cell: string, decimalComma: boolean): number | undefined {
  if (cell === '0') return 0;
  return (
    parseNumber(cell, decimalComma) ?? WORDS.get(cell.toLowerCase()) ?? (isMissing(cell) ? 0 : undefined)
  );
}

/** What R's read.csv makes of a column's name: `HLA-A` becomes `HLA.A`, and `5S` becomes `X5S`. */
function asInR(name: string): string {
  return (/^(?:\p{L}|\.(?!\d))/u.test(name) ? name : `X${name}`).replace(/[^\p{L}\p{N}._]/gu, '.');
}

const isNumber = (cell: string): boolean => parseNumber(cell, true) !== undefined;
const isUnit = (cell: string): boolean => [0, 1, -1].includes(entry(cell, true) ?? 2);

/** The place of the one column of names among entries, if the table is otherwise like a matrix; else -1. */
function strayLabels(header: string[], rows: string[][]): number {
  if (header.length < 3 || rows.length < 2 || namedEnds(header)) return -1;
  const isName = (cell: string): boolean => entry(cell, true) === undefined;
  const at = rows[0].findIndex(isName);
  if (!rows.every((cells) => cells.findIndex(isName) === at && cells.findLastIndex(isName) === at)) return -1;
  if (at < 0 || !isName(header[at + 1] ?? header[at - 1] ?? '')) return -1;
  const columns = new Set(header.filter((_, index) => index !== at));
  const shared = rows.filter((cells) => columns.has(cells[at]) || columns.has(asInR(cells[at]))).length;
  const units = rows.every((cells) => cells.every((cell, index) => index === at || isUnit(cell)));
  return 2 * shared >= rows.length || (units && header.length > 3) ? at : -1;
}

/** Whether the table is an adjacency matrix. Throws for one with no labels in front, which could be an edge list too. */
export function looksLikeMatrix(table: Table): boolean {
  const [first, ...rest] = table.sample.slice(titleRows(table).length).map(({ cells }) => cells);
  if (rest.length === 0) return false;
  const stray = strayLabels(first, rest);
  if (stray > 0) {
    throw table.report.error(
      `this looks like an adjacency matrix with its row names in column ${stray + 1}. Move that column to the front, or give --input-format edges.`,
    );
  }
  const values = rest.flatMap((cells) => cells.slice(1));
  const numeric = values.filter((cell) => entry(cell, true) !== undefined).length;
  // A stray word must not hide a matrix: the reader will point at it.
  if (values.length === 0 || numeric < 0.75 * values.length) return false;
  const short = first.length === rest[0].length - 1;
  const labels = new Set(short ? first : first.slice(1));
  const shared = rest.filter(([name]) => labels.has(name) || labels.has(asInR(name))).length;
  const columnsAreRows = 2 * shared >= rest.length && (short || !isNumber(first[0]));
  if (columnsAreRows && (labels.size > 1 || first[0] === '')) return true;
  if (namedEnds(first)) return false;
  if (!rest.every(([name]) => isNumber(name))) {
    return first.length > 2 && (first[0] === '' || short || (!first.some(isNumber) && values.every(isUnit)));
  }
  const units =
    first.length > 2 && rest.every((cells) => cells.length === first.length && cells.every(isUnit));
  if (units && first.every(isUnit) && first.length > 3) {
    throw table.report.error(
      'this looks like an adjacency matrix with no labels. Give --input-format matrix to number its nodes from 1, or --input-format edges.',
    );
  }
  const square =
    rest.length === first.length && rest.every((cells, index) => entry(cells[index] ?? '', true) === 0);
  return (
    first.length > 2 && first[0] !== '' && !first.every(isUnit) && (square || (units && first.length > 3))
  );
}

/** Reads an adjacency matrix: a cell that is not 0 is an edge from its row to its column. */
export function readMatrix(table: Table, builder: NetworkBuilder, certain: boolean): void {
  const { report, decimalComma } = table;
  const isHeader = (cells: string[], below: Row[]): boolean =>
    cells[0] === '' ||
    cells.length !== below[0]?.cells.length ||
    !cells.every(isNumber) ||
    cells.length === below.length;
  const { header, rows, sample } = splitHeader(table, isHeader);
  if (sample.length === 0) throw report.error('the matrix has no rows.', header?.line);
  const { columns, labelled } = layout(header, sample);
  const sources = rowNames(rows, columns, labelled, table);
  const targets = columns.map((name, index) =>
    labelled && asInR(sources[index]?.name ?? '') === name ? sources[index].name : name,
  );
  const repeated = targets.find((name, index) => targets.indexOf(name) !== index);
  if (repeated !== undefined) throw report.error(`two columns are named ${quote(repeated)}.`, header?.line);
  const cut = sources.length < targets.length && sources.every(({ name }, index) => name === targets[index]);
  if (cut && !(certain && labelled)) {
    throw report.error(
      `the matrix ends after ${sources.length} of ${targets.length} rows. If it is not cut short, give --input-format matrix.`,
      sources.at(-1)?.line,
    );
  }
  report.note('an adjacency matrix, from row to column');
  warnOfUnmatched(
    sources.map(({ name }) => name),
    targets,
    table,
  );
  for (const { name, line } of sources) builder.node(name, line);
  for (const name of targets) builder.node(name, header?.line);

  const edges: { source: string; target: string; value: number; line: number }[] = [];
  let index = 0;
  for (const { line, cells } of rows) {
    const source = sources[index++].name;
    for (const [column, target] of targets.entries()) {
      const cell = cells[column + Number(labelled)];
      const value = entry(cell, decimalComma);
      if (value === undefined)
        throw report.error(`${quote(cell)}, under ${quote(target)}, is not a number.`, line);
      if (value !== 0) builder.checkSize(line, edges.push({ source, target, value, line }));
    }
  }
  const describe = edgeDescriber(edges.map(({ value }) => value));
  for (const { source, target, value, line } of edges) builder.edge(source, target, describe(value), line);
  const { graph } = builder;
  if (
    graph.size > graph.selfLoopCount &&
    !builder.bothWays &&
    graph.everyEdge((_, __, from, to) => graph.hasEdge(to, from))
  ) {
    report.warn(
      'the matrix is symmetric, as that of an undirected network is, so every edge runs both ways.',
    );
  }
}

/** The names of the columns, and whether each row starts with its own. R may leave the corner cell out. */
function layout(header: Row | undefined, sample: Row[]): { columns: string[]; labelled: boolean } {
  const width = sample[0].cells.length;
  if (header === undefined)
    return { columns: sample[0].cells.map((_, index) => `${index + 1}`), labelled: false };
  const names = header.cells.slice(0, header.cells.findLastIndex(Boolean) + 1);
  if (names[0] !== '' && names.length === width - 1 && sample[0].cells[width - 1] !== '')
    return { columns: names, labelled: true };
  const firsts = sample.map(({ cells }) => cells[0]);
  const labelled =
    names[0] === '' ||
    !firsts.every(isNumber) ||
    (new Set(firsts).size === firsts.length && firsts.every((name) => names.includes(name, 1)));
  return { columns: labelled ? names.slice(1) : names, labelled };
}

function rowNames(rows: Iterable<Row>, columns: string[], labelled: boolean, { report }: Table) {
  const width = columns.length + Number(labelled);
  const lines = new Map<string, number>();
  for (const { line, cells } of rows) {
    if (cells.length < width || cells.slice(width).some(Boolean)) {
      throw report.error(`${count(cells.length, 'cell')}, where a row of this matrix has ${width}.`, line);
    }
    const name = labelled ? cells[0] : columns[lines.size];
    if (name === undefined)
      throw report.error('the matrix has no row names, and more rows than columns.', line);
    if (lines.has(name))
      throw report.error(`duplicate row ${quote(name)}, already on line ${lines.get(name)}.`, line);
    lines.set(name, line);
  }
  return Array.from(lines, ([name, line]) => ({ name, line }));
}

/** Regulators by targets is a sound matrix, but a row that is no column may as well be a total or a typing error. */
function warnOfUnmatched(sources: string[], targets: string[], { report }: Table): void {
  const columns = new Set(targets);
  const stray = sources.find((name) => !columns.has(name));
  if (stray !== undefined)
    report.warn(`the rows and the columns differ: no column is named ${quote(stray)}.`);
}

/** Entries that are all 1 say nothing more; 1 and -1 are signs; any others are weights. */
function edgeDescriber(values: number[]): (value: number) => Attributes {
  if (values.every((value) => value === 1)) return () => ({});
  return values.every((value) => Math.abs(value) === 1) ? (sign) => ({ sign }) : (weight) => ({ weight });
}
