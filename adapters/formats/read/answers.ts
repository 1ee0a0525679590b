import type { Answer } from '../../../src/errors.js';
import { quote, Report } from '../report.js';
import { textTable } from '../table/read.js';
import { findColumn, type Row, splitHeader, type Table } from '../table.js';

export interface AnswerTable {
  answers: Answer<string>[];
  /** The line of each answer. */
  lines: number[];
}

type Columns = [from: number, to: number, answer: number];

const HEADERS = [
  ['from', 'source', 'regulator'],
  ['to', 'target'],
  ['answer', 'reaches', 'result', 'reachable'],
];
/** A spreadsheet saves TRUE and FALSE in its own language, and pandas saves 1 as 1.0 in a column with blanks. */
const YES = /^(?:yes|y|true|t|1(?:[.,]0+)?|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const NO = /^(?:no|n|false|f|0(?:[.,]0+)?|falsch|faux|falso|onwaar)$/i;
const OPEN = /^(?:|\?|#?n\/?a|nan)$/i;

function namedColumns(cells: string[]): Columns | undefined {
  const [from, to, answer] = HEADERS.map((keys) => findColumn(cells, keys));
  return from >= 0 && to >= 0 && answer >= 0 ? [from, to, answer] : undefined;
}

/** A plate that was appended as another program saved it has another delimiter, and so comes as one cell. */
function cellsOf({ cells }: Row, nodes: ReadonlySet<string>): string[] {
  if (cells.slice(1).some(Boolean) || nodes.has(cells[0]) || !/[,;\t]/.test(cells[0])) return cells;
  return textTable(cells[0], { comments: false }, new Report()).sample[0]?.cells ?? cells;
}

/**
 * Reads rows of from, to and answer. The header may come again anywhere, as it does when plates are appended,
 * and says the order of the columns below it. A row with a blank answer is skipped.
 */
export function readAnswerTable(table: Table, nodes: ReadonlySet<string>): AnswerTable {
  const { report } = table;
  const isData = (cell: string): boolean => nodes.has(cell) || YES.test(cell) || NO.test(cell);
  const isHeader = (cells: string[]): boolean => namedColumns(cells) !== undefined || !cells.some(isData);
  const opensWithHeader = namedColumns(cellsOf(table.sample[0] ?? { cells: [''] }, nodes)) !== undefined;
  const { header, rows } = opensWithHeader
    ? { header: undefined, rows: table.rows }
    : splitHeader(table, isHeader);
  let columns: Columns = namedColumns(header?.cells ?? []) ?? [0, 1, 2];
  const result: AnswerTable = { answers: [], lines: [] };
  let blank = 0;

  for (const row of rows) {
    const cells = cellsOf(row, nodes);
    const [from, to, answer] = columns.map((column) => asNode(cells[column] ?? '', nodes));
    const isQuestion = nodes.has(from) && nodes.has(to);
    if (isQuestion && (YES.test(answer) || NO.test(answer))) {
      result.answers.push([from, to, YES.test(answer)]);
      result.lines.push(row.line);
    } else if (isQuestion && OPEN.test(answer)) {
      blank++;
    } else if (namedColumns(cells) || header?.cells.join() === cells.join()) {
      columns = namedColumns(cells) ?? columns;
    } else {
      const problem = isQuestion ? notAnAnswer(answer) : notANode(nodes.has(from) ? to : from, nodes);
      throw report.error(problem, row.line);
    }
  }
  if (blank > 0) report.note(`${blank} ${blank === 1 ? 'row has' : 'rows have'} no answer`);
  if (blank > 0 && result.answers.length === 0) {
    report.warn(`no row has an answer. Yes or no belongs in column ${columns[2] + 1}.`);
  }
  return result;
}

/** The name as the node list has it: `é` is one character on most systems, and two in some files from macOS. */
export function asNode(name: string, nodes: ReadonlySet<string>): string {
  if (nodes.has(name)) return name;
  return [name.normalize('NFC'), name.normalize('NFD')].find((form) => nodes.has(form)) ?? name;
}

function notAnAnswer(cell: string): string {
  const hint = cell.endsWith('from')
    ? 'A line break is missing before the header of the next plate.'
    : 'Write yes or no, or leave it blank.';
  return `${quote(cell)} is not an answer. ${hint}`;
}

/** Names the node that was likely meant: spreadsheets turn `007` into `7`. */
export function notANode(name: string, nodes: ReadonlySet<string>): string {
  if (name === '') return 'a name is missing. The columns are from, to and answer.';
  const alike = (node: string): boolean =>
    node.toLowerCase() === name.toLowerCase() || Number(node) === Number(name);
  const meant = [...nodes].find(alike);
  return `${quote(name)} is not one of the nodes.${meant === undefined ? '' : ` Is it ${quote(meant)}?`}`;
}
