import { quote } from '../report.js';
import { titleRows, withRowNames } from '../table/header.js';
import { type Body, columnKey, isMissing, parseNumber, type Row, splitHeader, type Table } from '../table.js';
import { locateColumn, namedEnds, namesKinds, namesNodes } from './column-names.js';
import type { ReadOptions } from './options.js';

/** Finds the title and the header of an edge list. Where the first row could be a header or an edge, it warns. */
export function splitEdgeHeader(table: Table, options: ReadOptions): Body {
  const titles = titleRows(table, (cells) => namedEnds(cells) !== undefined);
  const [first, ...below] = table.sample.slice(titles.length);
  const byName = options.columns?.some((column) => !/^\d+$/.test(String(column)));
  const verdict = table.header ?? (byName || judge(first, below, table));
  // With no header below it, a first row `a,` is a node on its own, not a title.
  const areTitles = verdict === true || titles.some(({ cells }) => cells.length > 2 || /\s/.test(cells[0]));
  const isHeader = (cells: string[], rest: Row[]): boolean =>
    (cells === table.commentAbove?.cells ? judge(table.commentAbove, rest, table) : verdict) === true;
  const body = splitHeader(table, isHeader, areTitles ? titles : []);
  if (verdict === 'unsure' && body.header === undefined) {
    table.report.warn(
      `line ${first.line} (${first.cells.slice(0, 2).map(quote).join(', ')}) is read as an edge, but could be a ` +
        'header. If it is, give --header; --no-header confirms that it is not.',
    );
  }
  return withRowNames(body);
}

const isNumber = (cell: string): boolean => parseNumber(cell, true) !== undefined;

/** A name with its numbers blurred: `G12` and `G7` have one shape. */
const shape = (cell: string): string => cell.replace(/\d+/g, '0').toLowerCase();

/** A row is a header if it has words above numbers, or names of columns that are not also nodes. */
function judge({ cells, line }: Row, below: Row[], table: Table): boolean | 'unsure' {
  if (namedEnds(cells) || (cells.length > 2 && namesKinds(cells[1]) && namesNodes(cells[0]))) return true;
  const ends = cells.slice(0, 2);
  if (cells.length < 2 || ends.every(isNumber)) return false;
  if (cells[0] === '' && cells.length > 2) return true;
  const overNumbers = cells.map((cell, index) =>
    isWordOverNumbers(
      cell,
      below.map((row) => row.cells[index]),
    ),
  );
  if (overNumbers.includes(true, 2)) return true;

  const named = ends.every(namesNodes);
  const numbered = ends.some((cell) => /\d/.test(cell));
  if (recurs(ends, table.rows, line)) return named && !numbered && 'unsure';
  // `gene1,gene2` above `gene3,gene4` is likelier an edge.
  const shapes = new Set(below.flatMap((row) => row.cells.slice(0, 2).map(shape)));
  if (numbered && ends.some((cell) => shapes.has(shape(cell)))) return named && 'unsure';
  return named || (overNumbers[0] && overNumbers[1]) || (below.length > 0 && 'unsure');
}

function isWordOverNumbers(cell: string, column: string[]): boolean {
  const values = column.filter((value) => !isMissing(value));
  const isWord = /\p{L}/u.test(cell) && !isMissing(cell) && !isNumber(cell);
  return isWord && values.length > 0 && values.every((value) => isNumber(value) || /^[-+]$/.test(value));
}

function recurs(names: string[], rows: Iterable<Row>, line: number): boolean {
  for (const row of rows) if (row.line > line && row.cells.some((cell) => names.includes(cell))) return true;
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
  const counter = /^(?:id|index|edge|edgeid|row|no|unnamed0)$/.test(columnKey(header[0]));
  if (header[0] === '' || (counter && header.slice(1, 3).every(namesNodes))) return [1, 2];
  return namesKinds(header[1]) ? [0, 2] : [0, 1];
}
