import { quote, type Report } from '../report.js';

const MONTH = '(?:jan|feb|mar|mär|mrz|apr|may|jun|jul|aug|sep|sept|oct|okt|nov|dec|dez)';
const DATE = new RegExp(
  `^(?:\\d\\d?[-.] ?${MONTH}(?:-\\d{2,4})?|${MONTH}-\\d\\d|\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{4})$`,
  'i',
);

/** Spreadsheets turn the genes SEPT1 and MARCH1 into `1-Sep` and `1-Mar`. Which gene it was cannot be told. */
export function warnOfDates(names: Iterable<string>, report: Report): void {
  const dates: string[] = [];
  for (const name of names) if (DATE.test(name)) dates.push(name);
  if (dates.length === 0) return;
  const shown =
    dates.slice(0, 3).map(quote).join(', ') + (dates.length > 3 ? ` and ${dates.length - 3} more` : '');
  report.warn(
    `${shown} ${dates.length > 1 ? 'look like dates' : 'looks like a date'}: a spreadsheet may have damaged ` +
      'a gene name (SEPT1 becomes 1-Sep). Nothing is renamed.',
  );
}

/** Names that differ only in a no-break space, an invisible mark or how an accent is encoded are two nodes. */
export function warnOfLookalikes(names: ReadonlyMap<string, unknown>, report: Report): void {
  for (const name of names.keys()) {
    if (!/[^ -~]/.test(name)) continue;
    const plain = name
      .normalize()
      .replaceAll('\xa0', ' ')
      .replace(/[\u200b\ufeff\xad]/g, '');
    if (plain === name || !names.has(plain)) continue;
    report.warn(`${quote(plain)} is spelled in two ways that look alike, and is read as two nodes.`);
    return;
  }
}
