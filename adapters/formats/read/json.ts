import type { Attributes } from 'graphology-types';
import { lineAt } from '../decode.js';
import { MAX_DEPTH, TOO_DEEP } from '../limits.js';
import type { Report } from '../report.js';
import type { GraphDocument } from './document.js';

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** graphology's export, and NetworkX's node-link form, which has the attributes beside the ids. */
export function parseJson(text: string, report: Report): GraphDocument {
  const root = parseValue(text, report);
  const nodes = isObject(root) ? root.nodes : undefined;
  const edges = isObject(root) ? (root.edges ?? root.links) : undefined;
  if (!isObject(root) || !(nodes || edges) || !Array.isArray(nodes ?? []) || !Array.isArray(edges ?? [])) {
    throw report.error(
      'this JSON is not a graph: it needs lists of "nodes" and "edges", as graphology exports them.',
    );
  }
  const directed = root.directed !== false && !(isObject(root.options) && root.options.type === 'undirected');
  const items = (list: unknown, kind: string) =>
    ((list ?? []) as unknown[]).map((item, index) => {
      if (!isObject(item)) throw report.error(`${kind} ${index + 1} is not an object.`);
      const id = (field: string): string => {
        if (typeof item[field] === 'string' || typeof item[field] === 'number') return String(item[field]);
        throw report.error(`${kind} ${index + 1} has no "${field}" that is a string or a number.`);
      };
      return { item, id };
    });

  return {
    idsAreNames: true,
    attributes: [root.attributes, root.graph].find(isObject) ?? {},
    nodes: items(nodes, 'node').map(({ item, id }) => {
      const field = 'id' in item ? 'id' : 'key';
      return { id: id(field), attributes: attributesOf(item, [field]) };
    }),
    edges: items(edges, 'edge').map(({ item, id }) => ({
      source: id('source'),
      target: id('target'),
      directed: directed && item.undirected !== true,
      attributes: attributesOf(item, ['key', 'source', 'target', 'undirected']),
    })),
  };
}

function attributesOf(item: Fields, structural: string[]): Attributes {
  if (isObject(item.attributes)) return item.attributes;
  return Object.fromEntries(Object.entries(item).filter(([name]) => !structural.includes(name)));
}

function parseValue(text: string, report: Report): unknown {
  const suspect = scan(text, report);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const offset = position === undefined ? suspect : Number(position);
    const cut = offset >= text.trimEnd().length;
    throw report.error(
      cut ? 'the JSON ends too soon. Is the file cut short?' : 'malformed JSON.',
      lineAt(text, offset),
    );
  }
}

/**
 * Checks the depth. Returns the offset of the first word that is no JSON or of the first missing value, for
 * which engines give no position, or else of the end.
 */
function scan(text: string, report: Report): number {
  let [depth, suspect, previous] = [0, text.length, ''];
  const tokens = /[[\]{},:"]|[^\s[\]{},:"]+/g;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '"') tokens.lastIndex = endOfString(text, match.index);
    else if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    if (depth > MAX_DEPTH) throw report.error(TOO_DEEP, lineAt(text, match.index));
    const missing = (previous === ',' || previous === ':') && ',]}'.includes(token);
    if (missing || !/^(?:[[\]{},:"\d]|-\d|true$|false$|null$)/.test(token))
      suspect = Math.min(suspect, match.index);
    previous = token;
  }
  return suspect;
}

function endOfString(text: string, open: number): number {
  let at = open + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}
