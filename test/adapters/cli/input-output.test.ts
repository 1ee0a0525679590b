import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, reachgraph, scratch } from '../../support/cli.js';

const input = 'Cause;Effect\na;b\nb;1-Sep\n';
const reduce = (args: string[], cwd?: string) => reachgraph(['reduce', '-', ...args], { input, cwd });

test('standard input to standard output, with the reading told on standard error', () => {
  const { status, stdout, stderr } = reduce([]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^<\?xml.*<\/graphml>\n$/s);
  expect(stderr).toContain(
    'standard input: semicolon-separated; header on line 1; an edge list, from "Cause" to "Effect"',
  );
  expect(stderr).toMatch(/warning: .*1-Sep/);
});

test('flags reach the reader and the writer', () => {
  const { stdout } = reduce([
    '--no-header',
    '--columns',
    '2,1',
    '--delimiter',
    'semicolon',
    '--format',
    'sif',
  ]);
  expect(stdout).toBe('Effect\treaches\tCause\nb\treaches\ta\n1-Sep\treaches\tb\n');
});

test('--json prints the notes and warnings too, and /dev/null stays a device', () => {
  const summary = JSON.parse(reduce(['--json', '-o', '/dev/null']).stdout);
  expect([summary.notes.length, summary.warnings.length]).toEqual([3, 1]);
  expect(fs.statSync('/dev/null').isCharacterDevice()).toBe(true);
});

test('/dev/stdout appends to the file that standard output appends to', () => {
  const path = join(scratch(), 'log');
  fs.writeFileSync(path, 'before\n');
  const file = fs.openSync(path, 'a');
  spawnSync(process.execPath, [CLI, 'reduce', '-', '-o', '/dev/stdout'], {
    input,
    stdio: ['pipe', file, 'ignore'],
  });
  fs.closeSync(file);
  expect(fs.readFileSync(path, 'utf8')).toMatch(/^before\n<\?xml/);
});

test.each<[string[], RegExp]>([
  [['--json'], /give -o FILE/],
  [['--json', '-o', '/dev/stdout'], /give -o FILE/],
  [['-o', 'no/out.csv'], /its folder does not exist/],
  [['-o', 'out.png'], /--format/],
  [['--columns', '1'], /two columns/],
  [['--delimiter', 'ab'], /one character/],
  [['--encoding', 'klingon'], /not supported/],
])('%j is bad usage, and writes nothing', (args, message) => {
  const folder = scratch();
  const { status, stdout, stderr } = reduce(args, folder);
  expect([status, stdout, fs.readdirSync(folder)]).toEqual([2, '', []]);
  expect(stderr).toMatch(message);
});

test.each<[string, string, RegExp]>([
  ['a\nb\n', 'no/out.graphml', /its folder does not exist/],
  ['a\nb\x01\n', 'out.graphml', /cannot hold the name "b\\u0001"/],
  ['a\nC:\\\n', 'out.dot', /DOT cannot hold/],
  ['a\nb\na\n', 'out.graphml', /line 3: duplicate name/],
])('the nodes %j and the output %s are refused before any query', (input, output, message) => {
  const cwd = scratch();
  const oracle = [
    process.execPath,
    '-e',
    'fs.writeFileSync("asked", ""); console.log("no")',
    '{from}',
    '{to}',
  ];
  const { status, stderr } = reachgraph(['reconstruct', '-', '-o', output, '--', ...oracle], { input, cwd });
  expect([status, fs.readdirSync(cwd)]).toEqual([2, []]);
  expect(stderr).toMatch(message);
});
