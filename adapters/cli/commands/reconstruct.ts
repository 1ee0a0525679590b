import { reconstruct } from '../../../src/relation/reconstruct.js';
import { withView } from '../../graphology/views.js';
import { defineCommand } from '../command.js';
import { inputFlags, readNodeList } from '../input.js';
import { outputFlags, prepareOutput, printSummary, printWarnings } from '../output.js';
import { methodFlags, methodOptions, runFlags } from '../run/flags.js';
import { oracleFlags } from '../run/oracle-flags.js';
import { reductionWith, summarize } from '../run/result.js';
import { runSession } from '../run/session.js';
import { viewFlags } from '../view.js';

export default defineCommand({
  usage: 'reconstruct <nodes>',
  description: 'Recover a network from a live oracle',
  flags: (parser) =>
    parser
      .positional('nodes', { type: 'string', demandOption: true, describe: 'One name a line, or a table' })
      .options({ ...outputFlags, ...viewFlags, ...oracleFlags, ...runFlags, ...methodFlags, ...inputFlags })
      .example('$0 reconstruct genes.txt -o net.graphml -- ./probe {from} {to}', 'It prints yes or no')
      .example(
        '$0 reconstruct commits.txt -o git.html --exit-code -- git merge-base --is-ancestor {from} {to}',
        'Its exit status is the answer',
      )
      .example(
        '$0 reconstruct genes.txt -o net.sif --journal run.journal --stream -- python3 oracle.py',
        'One long-lived program, in a run that can be resumed',
      ),

  async run(flags) {
    const output = prepareOutput(flags);
    const list = await readNodeList(flags.nodes, flags);
    output.checkNames(list.names);
    printWarnings(list);
    await runSession(flags, {
      names: list.names,
      solve: (oracle, options) => reconstruct(list.names, oracle, { ...options, ...methodOptions(flags) }),
      async report(network, { known, remarks }) {
        const graph = withView(reductionWith(network, list.attributes), flags.view);
        await output.write(graph);
        printSummary(flags, { ...summarize(network, graph, known), remarks: [list, ...remarks] });
      },
    });
  },
});
