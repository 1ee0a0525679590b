import type { AbstractGraph } from 'graphology-types';
import { interactionOf, isPresent, namesByKey } from './attributes.js';
import { checkNames, SIF_RULE } from './names.js';

/** Cytoscape's simple interaction format. Of the attributes it holds one: `interaction`, or else the sign. */
export function* writeSif(graph: AbstractGraph): Generator<string> {
  const names = namesByKey(graph);
  checkNames(names.values(), SIF_RULE);
  for (const { source, target, attributes, undirected } of graph.edgeEntries()) {
    // CellNOpt and its kin read signs as 1 and -1.
    const signed = !isPresent(attributes.interaction) && Math.abs(attributes.sign) === 1;
    const kind = signed
      ? attributes.sign
      : interactionOf(attributes)
          .replace(/[\t\r\n\0]/g, ' ')
          .trim() || 'reaches';
    yield `${names.get(source)}\t${kind}\t${names.get(target)}\n`;
    if (undirected && source !== target) yield `${names.get(target)}\t${kind}\t${names.get(source)}\n`;
  }
  for (const [key, name] of names) {
    // In a file with no tab at all, spaces would split names. A tab also tells a name from a comment.
    if (graph.degree(key) === 0) yield graph.size === 0 || name[0] === '#' ? `${name}\t\n` : `${name}\n`;
  }
}
