import type { TableOptions } from '../table.js';

export const INPUT_FORMATS = ['edges', 'matrix', 'lists', 'sif', 'graphml', 'gexf', 'dot', 'json'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export interface ReadOptions extends TableOptions {
  /** Detected by default, from the content and the extension of `filename`. */
  format?: InputFormat;
  /** The source and target columns of an edge list, each by its name or its number from 1. */
  columns?: readonly [string | number, string | number];
  /** The attribute or column that holds the names of the nodes, or `id`. */
  nameFrom?: string;
  /** Reads undirected edges both ways: those that the file marks so, or all if its format has no direction. */
  undirected?: boolean;
}
