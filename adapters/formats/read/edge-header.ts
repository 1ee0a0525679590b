import { quote } from '../report.js';
import { columnKey, findColumn, isMissing, parseNumber, type Row, type Table } from '../table.js';
import type { ReadOptions } from './options.js';
import { KIND_COLUMNS } from './sif.js';

/** Column names that say which end is which. The other words of a header leave the order of the columns alone. */
const SOURCES = ['source', 'from', 'src', 'regulator', 'tf', 'cause', 'upstream', 'origin'];
const TARGETS = ['target', 'to', 'dst', 'dest', 'destination', 'tgt', 'effect', 'downstream', 'regulated'];

/** Words that columns of nodes are named with. */
const NOUNS = new Set([
  ...SOURCES,
  ...TARGETS,
  ...'parent child ancestor descendant predator prey consumer resource head tail start end sender receiver'.split(
    ' ',
  ),
  ...'recipient citing cited caller callee follower followee dependent dependency package predecessor'.split(
    ' ',
  ),
  ...'successor before after subject object input output winner loser ego alter bait ligand receptor'.split(
    ' ',
  ),
  ...'kinase substrate node vertex gene protein interactor species name id symbol label factor mirna'.split(
    ' ',
  ),
  ...'var column col item task user paper commit perturbed perturbation knockout'.split(' '),
]);

/** The words of a column's name: `FromNodeId` gives from, node, id. */
function words(cell: string): string[] {
  return (cell.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

const isNoun = (word: string): boolean => NOUNS.has(word) || NOUNS.has(word.replace(/s$/, ''));

/** Whether a cell reads as the name of a column of nodes: `Prey_name`, `TARGETGENE`, `node1`. */
function namesNodes(cell: string): boolean {
  const key = columnKey(cell).replace(/\d+$/, '');
  const splits = (at: number): boolean => isNoun(key.slice(0, at)) && isNoun(key.slice(at));
  return words(cell).some(isNoun) || (key.length < 30 && [...key].some((_, at) => splits(at)));
}

/** The columns that the header calls source and target, if it has both. */
export function namedEnds(cells: string[]): [number, number] | undefined {
  const find = (names: string[]): number => {
    const exact = findColumn(cells, names);
    const qualified = (cell: string): boolean =>
      words(cell).every(isNoun) && words(cell).some((word) => names.includes(word));
    return exact >= 0 ? exact : cells.findIndex(qualified);
  };
  const [source, target] = [find(SOURCES), find(TARGETS)];
  return source >= 0 && target >= 0 && source !== target ? [source, target] : undefined;
}

/** A name with its digits and letters blurred: `G12` and `G7` have one shape, `Regulator` another. */
function shape(cell: string): string {
  return cell.replace(/\d+/g, '0').toLowerCase();
}

function recurs(names: string[], table: Table, line: number): boolean {
  for (const row of table.rows) {
    if (row.line > line && row.cells.some((cell) => names.includes(cell))) return true;
  }
  return false;
}

/**
 * Whether the first row of an edge list is a header. It is if it has words above numbers, or names of columns
 * that are not also nodes. Otherwise it is an edge; if nothing else touches that edge, there is a warning.
 */
export function isEdgeHeader(cells: string[], below: Row[], table: Table, options: ReadOptions): boolean {
  if (options.columns?.some((column) => !/^\d+$/.test(String(column)))) return true;
  if (
    namedEnds(cells) ||
    (cells.length > 2 && KIND_COLUMNS.includes(columnKey(cells[1])) && namesNodes(cells[0]))
  )
    return true;
  const isNumber = (cell: string): boolean => parseNumber(cell, true) !== undefined;
  const line = (below[0]?.line ?? Infinity) - 1;
  const ends = cells.slice(0, 2);
  if (cells.length < 2 || ends.every(isNumber)) return false;
  if (cells[0] === '' && cells.length > 2) return true;
  const overNumbers = (index: number): boolean => {
    const column = below.map((row) => row.cells[index]).filter((cell) => !isMissing(cell));
    const isValue = (cell: string): boolean => isNumber(cell) || /^[-+]$/.test(cell);
    return (
      /\p{L}/u.test(cells[index]) &&
      !isMissing(cells[index]) &&
      !isNumber(cells[index]) &&
      column.length > 0 &&
      column.every(isValue)
    );
  };
  if (cells.some((_, index) => index >= 2 && overNumbers(index))) return true;
  if (recurs(ends, table, line)) return false;

  // `gene1,gene2` above `gene3,gene4` is an edge.
  const shapes = new Set(below.flatMap((row) => row.cells.slice(0, 2).map(shape)));
  if (ends.some((cell) => /\d/.test(cell) && shapes.has(shape(cell)))) return false;
  if (ends.every(namesNodes) || (overNumbers(0) && overNumbers(1))) return true;
  if (below.length > 0 && table.commentAbove?.cells !== cells) {
    table.report.warn(
      `the first row (${ends.map(quote).join(', ')}) is read as an edge, but its names appear nowhere else. ` +
        'If it is a header, give --header; --no-header confirms that it is not.',
    );
  }
  return false;
}

/** The source and target columns: as the user or the header names them, or else the first two. */
export function endColumns(header: Row | undefined, table: Table, options: ReadOptions): [number, number] {
  const cells = header?.cells ?? [];
  if (options.columns === undefined) return namedEnds(cells) ?? unnamedEnds(cells);
  const [source, target] = options.columns.map((column) => locateColumn(String(column), header, table));
  if (source === target) throw table.report.error('--columns must name two different columns.');
  return [source, target];
}

function unnamedEnds(header: string[]): [number, number] {
  if (header.length < 3) return [0, 1];
  // R and pandas write row numbers under an empty name.
  const numbered =
    header[0] === '' ||
    (/^(?:id|index|edge|edgeid|row|no|unnamed0)$/.test(columnKey(header[0])) &&
      header.slice(1, 3).every(namesNodes));
  if (numbered) return [1, 2];
  return KIND_COLUMNS.includes(columnKey(header[1])) ? [0, 2] : [0, 1];
}

/** The place of a column that the user gave by name or by number. */
export function locateColumn(column: string, header: Row | undefined, table: Table): number {
  const cells = header?.cells ?? [];
  const named = cells.includes(column) ? cells.indexOf(column) : findColumn(cells, [columnKey(column)]);
  if (named >= 0) return named;
  const width = Math.max(...table.sample.map((row) => row.cells.length));
  if (/^[1-9]\d*$/.test(column) && Number(column) <= width) return Number(column) - 1;
  const present = header
    ? `The columns are ${cells.slice(0, 20).map(quote).join(', ')}.`
    : `There are ${width}.`;
  throw table.report.error(`there is no column ${quote(column)}. ${present}`, header?.line);
}
