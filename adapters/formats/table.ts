/**
 * The one reader and writer of tables: node lists, edges, answers and expression data.
 *
 *     const table = await parseTable(bytes, { filename });
 *     const { header, rows } = splitHeader(table, (cells) => findColumn(cells, ['from']) >= 0);
 *     for (const { line, cells } of rows) {
 *       const value = parseNumber(cells[2], table.decimalComma);
 *       if (value === undefined) throw table.report.error('not a number.', line);
 *     }
 */

export { type Body, columnKey, findColumn, splitHeader } from './table/header.js';
export { isMissing, parseNumber } from './table/number.js';
export { parseTable, type Table, type TableOptions } from './table/read.js';
export type { Row } from './table/split.js';
export { warnOfDates } from './table/suspects.js';
export { type Cell, formatRow } from './table/write.js';
