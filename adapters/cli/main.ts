#!/usr/bin/env node
import { createRequire } from 'node:module';
import yargs from 'yargs';
import { InputError, ReachgraphError } from '../../src/errors.js';
import type { Command } from './command.js';

const COMMANDS = ['reconstruct', 'simulate', 'select', 'plan', 'worker', 'reduce', 'genes', 'compare'];

async function main(args: string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)('reachgraph/package.json') as { version: string };
  const parser = yargs(args)
    .scriptName('reachgraph')
    .usage('$0 <command>\n\nRecover a directed network from questions of the form "does A reach B?"')
    .locale('en')
    .parserConfiguration({
      'populate--': true,
      'parse-positional-numbers': false,
      'parse-numbers': false,
      'dot-notation': false,
    })
    .version(version)
    .alias('h', 'help')
    .demandCommand(1, 'Name a command.')
    .strict()
    .wrap(Math.min(110, process.stdout.columns ?? 110))
    .fail((message: string | null, error: Error | undefined) => {
      throw message ? new InputError(`${message}\nSee --help.`) : error;
    });

  // Loading only the command that runs keeps start-up short.
  for (const name of COMMANDS.includes(args[0]) ? [args[0]] : COMMANDS) {
    const { default: add } = (await import(`./commands/${name}.js`)) as { default: Command };
    add(parser);
  }
  await parser.parseAsync();
}

// A reader that has seen enough (`| head`) is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  const known = error instanceof ReachgraphError;
  console.error(known ? `reachgraph: ${error.message}` : error);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
