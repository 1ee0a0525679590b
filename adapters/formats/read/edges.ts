import type { Attributes } from 'graphology-types';
import { count, quote } from '../report.js';
import { titleRows } from '../table/header.js';
import { type Body, type Row, splitHeader, type Table } from '../table.js';
import type { NetworkBuilder } from './builder.js';
import { type EdgeColumn, edgeColumns } from './edge-columns.js';
import { endColumns, isEdgeHeader } from './edge-header.js';
import type { ReadOptions } from './options.js';

/** Reads a table with one edge a row. A row with an empty target is a node on its own. */
export function readEdges(table: Table, builder: NetworkBuilder, options: ReadOptions): void {
  const { report } = table;
  const body = splitEdgeHeader(table, options);
  const [source, target] = endColumns(body.header, table, options);
  const label = (index: number): string =>
    body.header ? quote(body.header.cells[index] ?? '') : `column ${index + 1}`;
  report.note(`an edge list, from ${label(source)} to ${label(target)}`);
  const columns = edgeColumns(table, body, [source, target]);

  let [nonEdges, lone] = [0, 0];
  for (const row of body.rows) {
    checkRow(row, source, target, body, table);
    const [from, to] = [row.cells[source], row.cells[target]];
    if (to === '') {
      builder.node(from, row.line);
      lone++;
      continue;
    }
    const attributes = edgeAttributes(row, columns);
    if (attributes) builder.edge(from, to, attributes, row.line);
    else {
      builder.node(from, row.line);
      builder.node(to, row.line);
      nonEdges++;
    }
  }
  if (nonEdges > 0) report.note(`${count(nonEdges, 'row')} marked as no edge`);
  if (lone > 0) report.note(`${count(lone, 'row')} with no target, read as nodes`);
}

function splitEdgeHeader(table: Table, options: ReadOptions): Body {
  // With no header below it, a first row `a,` is a node on its own, not a title.
  const titles = titleRows(table);
  const [first, ...below] = table.sample.slice(titles.length);
  const hasHeader = first !== undefined && (table.header ?? isEdgeHeader(first.cells, below, table, options));
  const areTitles = hasHeader || titles.some(({ cells }) => cells.length > 2 || /\s/.test(cells[0]));
  const isHeader = (cells: string[], rest: Row[]): boolean =>
    cells === table.commentAbove?.cells ? isEdgeHeader(cells, rest, table, options) : hasHeader;
  const body = splitHeader(table, isHeader, areTitles ? titles : []);

  // R's write.table leaves the column of row names out of the header.
  const { header, sample } = body;
  const numbered = (row: Row): boolean =>
    row.cells.length === (header?.cells.length ?? -2) + 1 &&
    /^\d+$/.test(row.cells[0]) &&
    row.cells.at(-1) !== '';
  if (header === undefined || sample.length === 0 || !sample.every(numbered)) return body;
  return { ...body, header: { line: header.line, cells: ['', ...header.cells] } };
}

function checkRow({ line, cells }: Row, source: number, target: number, body: Body, table: Table): void {
  if (cells.length <= Math.max(source, target)) {
    throw table.report.error(
      `an edge needs a source and a target, but this line has only ${cells.map(quote).join(', ')}. ` +
        'Is the file cut short, or is --delimiter needed? A node with no edges is a row with an empty target.',
      line,
    );
  }
  if (cells[source] === '') throw table.report.error('the source is empty.', line);
  const width = (body.header ?? body.sample[0]).cells.length;
  if (cells.length === width) return;
  // Without a header, an optional last column is common. With spaces, it cannot be told from a name that has one.
  const spaced = table.delimiter === ' ';
  const tooMany = (body.header !== undefined || spaced) && cells.slice(width).some(Boolean);
  if (tooMany || (spaced && body.header === undefined)) {
    throw table.report.error(
      `${count(cells.length, 'cell')}, where line ${(body.header ?? body.sample[0]).line} has ${width}. ` +
        'Put quotes around a name that holds the delimiter, or give --delimiter or --input-format.',
      line,
    );
  }
}

/** Undefined if the row says that there is no edge. */
function edgeAttributes({ cells }: Row, columns: EdgeColumn[]): Attributes | undefined {
  const attributes: Attributes = {};
  for (const { index, read } of columns) if (read(cells[index] ?? '', attributes) === false) return undefined;
  return attributes;
}
