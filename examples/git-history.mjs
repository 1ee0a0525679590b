// Recovers the last 40 commits of a repository from `git merge-base --is-ancestor` alone.
//
//   node examples/git-history.mjs [repository]
//
// The same on the command line:
//
//   git rev-list -40 HEAD | npx reachgraph reconstruct - -o history.html \
//     --exit-code -- git merge-base --is-ancestor {from} {to}
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { reconstruct } from 'reachgraph';

const git = (...args) => promisify(execFile)('git', args, { cwd: process.argv[2] });

async function isAncestor(from, to) {
  try {
    await git('merge-base', '--is-ancestor', from, to);
    return true;
  } catch (error) {
    // Only status 1 means no. Any other failure must stop the run.
    if (error.code === 1) return false;
    throw error;
  }
}

// Sorted by hash, so that their order tells nothing.
const commits = (await git('rev-list', '-40', 'HEAD')).stdout.trim().split('\n').sort();
const history = await reconstruct(commits, isAncestor, { concurrency: 4 });

for (const { from, to } of history.edges) console.log(`${from.slice(0, 8)} -> ${to.slice(0, 8)}`);
console.log(`${commits.length} commits, at most ${history.width} in parallel`);
console.log(`${history.stats.queries} calls to git, for ${history.stats.allPairs} pairs`);
