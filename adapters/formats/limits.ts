/** The largest input, after unpacking. Just under the longest string that JavaScript engines allow. */
export const MAX_BYTES = 500_000_000;
export const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES / 1e6} MB.`;

/** The deepest nesting of XML elements, JSON values or DOT subgraphs. */
export const MAX_DEPTH = 200;
export const TOO_DEEP = `it is nested deeper than the limit of ${MAX_DEPTH} levels.`;

/** The most nodes plus edges of a network. A graph of this size and a copy of it fill Node's default heap. */
export const MAX_ELEMENTS = 2_500_000;
export const TOO_MANY = `the network is past the limit of ${MAX_ELEMENTS / 1e6} million nodes and edges.`;
