import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A path into the reference data, which is other people's and not part of the repository. */
export function dataPath(...parts: string[]): string {
  const root = resolve(process.env.REACHGRAPH_DATA ?? join(import.meta.dirname, '../../../shared/data'));
  if (!existsSync(root)) throw new Error(`No reference data in ${root}. Set REACHGRAPH_DATA to its folder.`);
  return join(root, ...parts);
}
