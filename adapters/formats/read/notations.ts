import type { Attributes } from 'graphology-types';
import { quote } from '../report.js';
import { take } from '../table/split.js';
import type { NetworkBuilder } from './builder.js';
import { commentMark, contentLines } from './lines.js';
import type { ReadOptions } from './options.js';
import { setAttribute } from './values.js';

/** A way to write an edge list that is not a table. */
interface Notation {
  name: string;
  matches: (line: string) => boolean;
  read: (line: string, number: number, builder: NetworkBuilder) => void;
}

const ARROW = /--?>|→/;
const WITH_DICTIONARY = /^(\S+)\s+(\S+)\s+\{(.*)\}$/;
const ENTRY = /'([^']*)': (?:'([^']*)'|([^,[({]+)(?=,|$))/g;

const NOTATIONS: Notation[] = [
  {
    name: 'the form a -> b',
    matches: (line) => ARROW.test(line) && !/[,;\t]/.test(line),
    read(line, number, builder) {
      const names = line.split(ARROW).map((name) => name.trim().replace(/^"(.*)"$/, '$1'));
      for (let step = 1; step < names.length; step++) builder.edge(names[step - 1], names[step], {}, number);
    },
  },
  {
    name: "NetworkX's write_edgelist form",
    matches: (line) => WITH_DICTIONARY.test(line),
    read(line, number, builder) {
      const [, source, target, entries] = WITH_DICTIONARY.exec(line) as RegExpExecArray;
      const attributes: Attributes = {};
      for (const [, name, text, bare] of entries.matchAll(ENTRY))
        setAttribute(attributes, name, text ?? pythonValue(bare));
      builder.edge(source, target, attributes, number);
    },
  },
];

function pythonValue(text: string): unknown {
  if (text === 'True' || text === 'False') return text === 'True';
  return Number.isNaN(Number(text)) ? text : Number(text);
}

/** Reads the text if its first lines are all in one of the notations, and says whether they were. */
export function readNotation(text: string, builder: NetworkBuilder, options: ReadOptions): boolean {
  const first = take(contentLines(text, commentMark(options)), 5);
  const notation = NOTATIONS.find(
    ({ matches }) => first.length > 0 && first.every((line) => matches(line.text.trim())),
  );
  if (notation === undefined) return false;
  builder.report.note(`an edge list in ${notation.name}`);
  for (const { line, text: content } of contentLines(text, commentMark(options), builder.report)) {
    if (!notation.matches(content.trim()))
      throw builder.report.error(`${quote(content)} is not an edge like those above it.`, line);
    notation.read(content.trim(), line, builder);
  }
  return true;
}
