import { InputError } from '../../src/errors.js';

interface Flag<Value> {
  type: 'string';
  requiresArg: true;
  describe: string;
  coerce: (given: string | string[]) => Value;
}

/** A flag with one value. yargs would make an array of a repeated flag, and NaN of a bad number. */
function flag<Value>(name: string, describe: string, parse: (text: string) => Value): Flag<Value> {
  const coerce = (given: string | string[]): Value => {
    if (Array.isArray(given)) throw new InputError(`--${name} is given more than once.`);
    return parse(given);
  };
  return { type: 'string', requiresArg: true, describe, coerce };
}

export function textFlag(name: string, describe: string): Flag<string> {
  return flag(name, describe, (text) => {
    if (typeof text !== 'string' || text === '') throw new InputError(`--${name} needs a value.`);
    return text;
  });
}

export function choiceFlag<const Choice extends string>(
  name: string,
  describe: string,
  choices: readonly Choice[],
): Flag<Choice> {
  return flag(name, `${describe} (${choices.join(', ')})`, (text) => {
    const choice = choices.find((candidate) => candidate === text);
    if (choice === undefined) {
      throw new InputError(`--${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(text)}.`);
    }
    return choice;
  });
}

/** `expected` completes the sentence "--name must be …". */
export function numberFlag(
  name: string,
  describe: string,
  expected: string,
  accepts: (value: number) => boolean,
): Flag<number> {
  return flag(name, describe, (text) => {
    const value = typeof text !== 'string' || text.trim() === '' ? Number.NaN : Number(text);
    if (!Number.isFinite(value) || !accepts(value)) {
      throw new InputError(`--${name} must be ${expected}, not ${JSON.stringify(text)}.`);
    }
    return value;
  });
}

export function integerFlag(name: string, describe: string, least: number): Flag<number> {
  const accepts = (value: number): boolean => Number.isSafeInteger(value) && value >= least;
  return numberFlag(name, describe, `a whole number, ${least} or more`, accepts);
}
