import type { ArgumentsCamelCase, Argv } from 'yargs';

/** What each file in commands/ exports as its default: a function that adds its command to the parser. */
export type Command = (parser: Argv) => Argv;

export function defineCommand<Flags>(definition: {
  /** As yargs writes it: `reduce <file>`. */
  usage: string;
  description: string;
  flags: (parser: Argv) => Argv<Flags>;
  /** Throws `InputError` for exit status 2. Sets `process.exitCode` for the codes above 2. */
  run: (flags: ArgumentsCamelCase<Flags>) => Promise<void>;
}): Command {
  return (parser) =>
    parser.command(definition.usage, definition.description, definition.flags, definition.run);
}
