import type { Row } from './split.js';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** `1,234` is a little over one in Paris, and over a thousand in London. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const MISSING = /^(?:|na|nan|n\/a|#n\/a|<na>|null|none|\.)$/i;

/**
 * The number in a cell, or undefined. `0,5` is always a half; `1,234` is a number only in a table that is
 * known to have decimal commas. `Inf` is infinity, as R and pandas write it.
 */
export function parseNumber(cell: string, decimalComma = false): number | undefined {
  if (NUMBER.test(cell)) return Number(cell);
  const signed = cell.replaceAll('−', '-');
  if (!decimalComma && AMBIGUOUS.test(signed)) return undefined;
  const plain = signed.replace(',', '.');
  if (NUMBER.test(plain)) return Number(plain);
  if (/^[-+]?inf(?:inity)?$/i.test(plain)) return plain[0] === '-' ? -Infinity : Infinity;
  return undefined;
}

/** Whether a cell that should hold a value says that there is none: blank, `NA`, `NaN`, `null`. Not for names. */
export function isMissing(cell: string | undefined): boolean {
  return MISSING.test(cell ?? '');
}

/** Whether some cell can only be a number with a decimal comma. */
export function showsDecimalComma(rows: readonly Row[]): boolean {
  return rows.some(({ cells }) =>
    cells.some((cell) => cell.includes(',') && parseNumber(cell) !== undefined),
  );
}
