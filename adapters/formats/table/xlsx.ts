import readWorkbook from 'read-excel-file/universal';
import { MAX_BYTES, TOO_LARGE } from '../limits.js';
import { count, quote, type Report } from '../report.js';
import type { Row } from './split.js';
import { unescapeFormula } from './write.js';

/** The rows of one sheet, as text: the sheet with this name or number, or else the first that holds anything. */
export async function readSheet(
  bytes: Uint8Array,
  wanted: string | undefined,
  report: Report,
): Promise<Row[]> {
  if (unpackedSize(bytes) > MAX_BYTES) throw report.error(`unpacked, ${TOO_LARGE}`);
  const sheets = await readWorkbook(bytes.slice().buffer).catch(() => {
    throw report.error('this is a zip archive but not an .xlsx workbook, or it is damaged or cut short.');
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  const chosen =
    wanted === undefined
      ? (filled[0] ?? sheets[0])
      : (sheets.find(({ sheet }) => sheet === wanted) ?? sheets[Number(wanted) - 1]);
  if (chosen === undefined) {
    const names = sheets.map(({ sheet }) => quote(sheet)).join(', ');
    throw report.error(`there is no sheet ${quote(wanted ?? '1')}. The sheets are ${names}.`);
  }
  report.note(`sheet ${quote(chosen.sheet)} of a workbook`);
  if (wanted === undefined && filled.length > 1) {
    report.hint = ` This is sheet ${quote(chosen.sheet)}; --sheet picks another.`;
    report.warn(
      `only ${quote(chosen.sheet)} is read, of ${count(filled.length, 'sheet')}. --sheet picks another.`,
    );
  }
  return chosen.data
    .map((values, index) => ({ line: index + 1, cells: values.map(cellText) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
}

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? '';
  return unescapeFormula(String(value ?? ''));
}

/** The sum of the sizes in the archive's directory, which is what unpacking would allocate. */
function unpackedSize(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [word, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (end >= 0 && long(end) !== 0x06054b50) end--;
  if (end < 0) return 0;
  let size = 0;
  for (let at = long(end + 16); at + 46 <= end && long(at) === 0x02014b50; ) {
    const extra = at + 46 + word(at + 28);
    const zip64 = long(at + 24) === 0xffffffff && extra + 12 <= end && word(extra) === 1;
    size += zip64 ? Number(view.getBigUint64(extra + 4, true)) : long(at + 24);
    at = extra + word(at + 30) + word(at + 32);
  }
  return size;
}
