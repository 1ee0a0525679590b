import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readAnswerTable } from '../../../adapters/formats/read/answers.js';
import { parseTable } from '../../../adapters/formats/table.js';
import { divides, primeSteps, workspace } from '../../support/running.js';

const PLAN = 'plan nodes.txt --answers answers.csv -o out.tsv';

describe('plan', () => {
  it('runs a lab to the end, with plates appended as they were saved and some wells blank', () => {
    const w = workspace();
    const words = [
      ['no', 'yes'],
      ['N', 'Y'],
      ['FALSE', 'TRUE'],
      ['0', '1'],
    ];
    const answered = new Set<string>();
    let answers = '';
    for (let round = 0; ; round++) {
      const { status, stdout, stderr } = w.run(`${PLAN} --batch 20`);
      const [header, ...rows] = stdout.trimEnd().split('\n');
      expect([status, header, existsSync(w.path('out.tsv'))]).toEqual([
        0,
        'from,to,answer',
        rows.length === 0,
      ]);
      if (rows.length === 0) {
        expect(stderr).toMatch(/Nothing is left to ask/);
        break;
      }
      expect(rows.length).toBeLessThanOrEqual(20);
      expect(rows.filter((row) => answered.has(row))).toEqual([]);
      const filled = rows.map((row, at) => {
        if (at === 3) return row;
        answered.add(row);
        const [from, to] = row.split(',');
        return row + words[round % 4][Number(divides(from, to))];
      });
      const plate = [header, ...filled, filled[0], ''].join('\n');
      answers += round % 3 === 1 ? `\ufeff${plate.replaceAll(',', ';').replaceAll('\n', '\r\n')}` : plate;
      w.write('answers.csv', answers);
    }
    expect(w.edges()).toEqual(primeSteps(12));
    expect(JSON.parse(w.run(`${PLAN} --json`).stdout)).toMatchObject({ done: true, queries: answered.size });
  });

  it('writes names so that a spreadsheet runs none, and reads them back', () => {
    const w = workspace(0, { 'nodes.txt': '=1+1\n"#a, b"\n', 'answers.csv': '' });
    let plates = '';
    for (let round = 0; round < 2; round++) {
      plates += w.run(PLAN).stdout.replaceAll(',\n', ',no\n');
      w.write('answers.csv', plates);
    }
    expect(plates).toContain(`'=1+1,"#a, b",no`);
    expect(w.run(PLAN).stderr).toMatch(/Nothing is left/);
  });

  it.each([
    [
      '1,2,yes\n3,4,\n1,2,no\n',
      /answers.csv, line 2: "1" reaches "2"\n.*answers.csv, line 4: "1" does not reach/,
    ],
    [
      '1,2,yes\n1,4,no\n',
      /answers.csv, line 2.*\n.*known.csv, line 1: "2" reaches "4"\n.*answers.csv, line 3/,
    ],
    ['3,1,yes\n', /no regulator.\n.*answers.csv, line 2/],
  ])('names the lines that clash (%#)', (rows, message) => {
    const files = { 'answers.csv': `from,to,answer\n${rows}`, 'known.csv': '2,4,yes\n', 'tf.txt': '1\n2\n' };
    const result = workspace(4, files).run(`${PLAN} --known known.csv --regulators tf.txt`);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it('does not write the network over the answers', () => {
    const w = workspace(1, { 'answers.csv': 'from,to,answer\n' });
    expect(w.run('plan nodes.txt --answers answers.csv -o ./answers.csv').stderr).toMatch(/same file/);
  });
});

describe('a table of answers', () => {
  const nodes = new Set(['a', 'b', 'from', 'to', '007', 'caf\u00e9']);
  const read = async (text: string) => readAnswerTable(await parseTable(text), nodes).answers;

  it.each([
    'a,b,yes\nfrom,to,no\n',
    'Plate 1\n\nfrom,to,answer\na,b, Yes \nfrom,to,0.0\nb,a,NA\n',
    'well,Answer,To,From\nA1,WAHR,b,a\nfrom,to,answer\nfrom,to,f\n',
    'knockout\treadout\tchanged\na\tb\t1\nknockout\treadout\tchanged\nfrom\tto\t0\n',
    '"from";"to";"answer"\n"a";"b";TRUE\nfrom,to,answer\nfrom,to,n\n',
  ])('reads %j', async (text) => {
    expect(await read(text)).toEqual([
      ['a', 'b', true],
      ['from', 'to', false],
    ]);
  });

  it('finds a node under either spelling of an accent', async () => {
    expect(await read('a,cafe\u0301,yes\n')).toEqual([['a', 'caf\u00e9', true]]);
  });

  it.each([
    ['a,b,yes\nb,a,maybe\n', /line 2: "maybe" is not an answer/],
    ['a,7,yes\n', /line 1: "7" is not one of the nodes. Is it "007"/],
    ['x,y,yes\na,b,no\n', /line 1: "x" is not one/],
    ['from,to,answer\na,b,nofrom,to,answer\n', /line 2: .*line break is missing/],
    ['from,to,answer\na,,yes\n', /line 2: a name is missing/],
  ])('refuses %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
