/** The journal as text. docs/journal.md defines it, and every later release must read what this writes. */
import { crc32 } from 'node:zlib';
import { type Answer, InputError } from '../../src/errors.js';

const FORMAT = 'reachgraph-journal';
const VERSION = 1;
const NEWLINE = 0x0a;

export const HEADER = `${JSON.stringify({ format: FORMAT, version: VERSION })}\n`;

/** Over the fact and not its spelling, so that a journal survives a pass through a JSON tool. */
function checksum([from, to, reaches]: Answer<string>): string {
  return crc32(`${from}\n${to}\n${reaches}`).toString(16).padStart(8, '0');
}

export function formatAnswer(answer: Answer<string>): string {
  const [from, to, reaches] = answer;
  return `${JSON.stringify({ from, to, reaches, crc: checksum(answer) })}\n`;
}

export interface JournalContent {
  answers: Answer<string>[];
  /** The line of each answer. */
  lines: number[];
  /** The bytes that count: all but a torn last line. 0 if there is no whole header yet. */
  length: number;
}

/** Drops a byte-order mark, and throws on bytes that are not UTF-8. */
const decoder = new TextDecoder('utf-8', { fatal: true });

/** `undefined` if the line is not JSON. A blank line gives `blank`. */
function parseLine(bytes: Uint8Array): Record<string, unknown> | 'blank' | undefined {
  try {
    const text = decoder.decode(bytes);
    return text.trim() === '' ? 'blank' : Object(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function looksLikeJournal(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 200)).includes(`"${FORMAT}"`);
}

/** What a crash can leave of a new journal: the start of the header, then perhaps zeros. */
function isTornHeader(bytes: Uint8Array): boolean {
  if (bytes.length > HEADER.length) return false;
  const written = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
  return written.length < HEADER.length && written.every((byte, at) => byte === HEADER.charCodeAt(at));
}

function notAJournal(path: string): InputError {
  return new InputError(
    `${path} is not a journal, or its first line is damaged. A journal is UTF-8 text that starts with the ` +
      `line ${HEADER.trim()}. The file is unchanged.`,
  );
}

function checkHeader({ format, version }: Record<string, unknown>, path: string): void {
  if (format !== FORMAT || !Number.isInteger(version) || (version as number) < 1) throw notAJournal(path);
  if (version === VERSION) return;
  throw new InputError(
    `${path} is a journal of version ${version}, and this release reads up to version ${VERSION}. ` +
      'Update reachgraph. The file is unchanged.',
  );
}

/** The answer, or what is wrong with the line. */
function readAnswer({ from, to, reaches, crc }: Record<string, unknown>): Answer<string> | string {
  if (typeof from !== 'string' || typeof to !== 'string' || typeof reaches !== 'boolean') {
    return 'it lacks "from", "to" or "reaches"';
  }
  const answer: Answer<string> = [from, to, reaches];
  return crc === undefined || crc === checksum(answer) ? answer : 'it does not match its checksum';
}

/** Throws `InputError` for anything but a sound journal, with or without a torn last line. */
export function parseJournal(bytes: Uint8Array, path: string): JournalContent {
  const content: JournalContent = { answers: [], lines: [], length: 0 };
  if (isTornHeader(bytes)) return content;
  let headed = false;
  for (let line = 1; content.length < bytes.length; line++) {
    const newline = bytes.indexOf(NEWLINE, content.length);
    const end = newline < 0 ? bytes.length : newline + 1;
    const record = parseLine(bytes.subarray(content.length, end));
    if (record === undefined && newline < 0) break;
    content.length = end;
    if (record === 'blank') continue;
    // A header comes again where journals were joined end to end.
    if (!headed || record?.format === FORMAT) {
      checkHeader(record ?? {}, path);
      headed = true;
      continue;
    }
    const answer = record === undefined ? 'it is not JSON in UTF-8' : readAnswer(record);
    if (typeof answer === 'string') {
      throw new InputError(
        `${path}, line ${line} is damaged: ${answer}. The file is unchanged. Delete that line, and its ` +
          'question is asked again if it is needed.',
      );
    }
    content.answers.push(answer);
    content.lines.push(line);
  }
  if (!headed) throw notAJournal(path);
  return content;
}
