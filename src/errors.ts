/** Base of every error that reachgraph raises on purpose. Anything else is a bug in reachgraph. */
export class ReachgraphError extends Error {
  override name = 'ReachgraphError';
}

/** Misuse or bad input: an option, a node name, a file. The message names the cause and the place. */
export class InputError extends ReachgraphError {
  override name = 'InputError';
}
