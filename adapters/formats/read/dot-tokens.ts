import type { Report } from '../report.js';

export interface Token {
  /** A `word` is bare: a name, a number or a keyword. A `string` was in quotes or in angle brackets. */
  kind: 'word' | 'string' | 'symbol' | 'end';
  text: string;
  line: number;
}

const SKIPPED = /[ \t\r\n\f]+|(?:\/\/|#)[^\r\n]*/y;
const SYMBOL = /->|--|[{}[\];,:=+]/y;
const WORD = /[a-z_\x80-\uffff][\w\x80-\uffff]*|-?(?:\.\d+|\d+\.?\d*)(?![\w.])/iy;

/** The tokens of the DOT language (https://graphviz.org/doc/info/lang.html), then `end` for ever. */
export function* dotTokens(text: string, report: Report): Generator<Token, never> {
  let [at, line] = [0, 1];
  const matches = (pattern: RegExp): number | undefined => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : undefined;
  };
  const consume = (end: number, what = ''): string => {
    if (end < 0) throw report.error(`${what} opens here and is not closed. Is the file cut short?`, line);
    const piece = text.slice(at, end);
    line += piece.match(/\r\n?|\n/g)?.length ?? 0;
    at = end;
    return piece;
  };

  while (at < text.length) {
    const start = line;
    const [skipped, symbol] = [matches(SKIPPED), matches(SYMBOL)];
    if (skipped) consume(skipped);
    else if (symbol) yield { kind: 'symbol', text: consume(symbol), line };
    else if (text.startsWith('/*', at)) consume(endOfComment(text, at), 'a comment');
    else if (text[at] === '"')
      yield { kind: 'string', text: unquote(consume(endOfQuote(text, at), 'a quote')), line: start };
    else if (text[at] === '<')
      yield { kind: 'string', text: consume(endOfHtml(text, at), 'a <').slice(1, -1), line: start };
    else {
      const word = matches(WORD);
      const found = JSON.stringify(text.slice(at, at + 20).split(/\s/)[0]);
      if (!word)
        throw report.error(`malformed DOT at ${found}. A name with such characters needs quotes.`, line);
      yield { kind: 'word', text: consume(word), line };
    }
  }
  for (;;) yield { kind: 'end', text: '', line };
}

function endOfComment(text: string, open: number): number {
  const close = text.indexOf('*/', open + 2);
  return close < 0 ? -1 : close + 2;
}

function endOfQuote(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at += text[at] === '\\' ? 2 : 1)
    if (text[at] === '"') return at + 1;
  return -1;
}

function endOfHtml(text: string, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === '<') depth++;
    else if (text[at] === '>' && --depth === 0) return at + 1;
  }
  return -1;
}

/** A backslash escapes a quote and joins two lines. Before anything else it stays. */
function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(\r\n|.)/gs, (pair, next: string) => (next === '"' ? next : /[\r\n]/.test(next) ? '' : pair));
}
