import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'dist/adapters/cli/main.js');

/** Runs the built command line to its end. */
export function reachgraph(args: string[], options: { cwd?: string; input?: string | Uint8Array } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1 << 29,
  });
  return { status, stdout, stderr };
}

/** A folder that is removed when the current test ends. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'reachgraph-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
