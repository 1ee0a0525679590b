import type { Report } from '../report.js';
import type { InputFormat } from './options.js';

const EXTENSIONS = new Map<string, InputFormat>([
  ['graphml', 'graphml'],
  ['graphmlz', 'graphml'],
  ['xml', 'graphml'],
  ['gexf', 'gexf'],
  ['dot', 'dot'],
  ['gv', 'dot'],
  ['json', 'json'],
  ['sif', 'sif'],
]);

const DOT_COMMENTS = /\/\*.*?(?:\*\/|$)|(?:\/\/|#)[^\r\n]*/gs;
const DOT_OPENING = /^(?:strict\s+)?(?:di)?graph(?:\s*"[^"]*"|\s+[^\s{]+)?\s*\{(?!'|\}\s*\S)/i;

/** The format of a text, if its opening or its extension gives it away. Tables need a closer look. */
export function markedFormat(
  text: string,
  filename: string | undefined,
  report: Report,
): InputFormat | undefined {
  const start = text.slice(0, 20_000).trimStart();
  if (/^<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf)[\s>/])/.test(start)) {
    return /<(?:\w+:)?(graphml|gexf)[\s>/]/.exec(start)?.[1] === 'gexf' ? 'gexf' : 'graphml';
  }
  if (/^\{\s*"[^"]*"\s*:/.test(start)) return 'json';
  if (DOT_OPENING.test(start.replace(DOT_COMMENTS, '').trimStart())) return 'dot';
  const other = /^(?:(?:Creator|Version) .*\s+)*graph\s+\[\s/.test(start)
    ? 'GML'
    : /^\*(?:vertices|network) /i.test(start) && 'Pajek';
  if (other) throw report.error(`${other} is not supported. Save the network as GraphML or as an edge list.`);
  return EXTENSIONS.get(/\.(\w+)$/.exec(filename?.replace(/\.gz$/i, '') ?? '')?.[1].toLowerCase() ?? '');
}
