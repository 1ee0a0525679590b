import { InputError } from '../../../src/errors.js';
import { quote } from '../report.js';

/** What a format cannot hold in a name. */
export interface NameRule {
  format: string;
  forbidden: RegExp;
  /** Completes "the name has …". */
  reason: string;
}

/** Half of a surrogate pair has no UTF-8 form, and NUL marks a file as binary. */
export const TEXT_RULE: NameRule = {
  format: 'A text file',
  forbidden: /[\0\p{Cs}]/u,
  reason: 'a NUL or half of a surrogate pair',
};

export const XML_RULE: NameRule = {
  format: 'XML (GraphML, GEXF)',
  forbidden: /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u,
  reason: 'a control character or a code point that XML forbids',
};

export const SIF_RULE: NameRule = {
  format: 'SIF',
  forbidden: /[\0\t\r\n\p{Cs}]|^\s|\s$/u,
  reason: 'a tab, a line break, a NUL, or a space at one end',
};

/** In a quoted DOT string `\"` is a quote and `\\` stays two backslashes, so an odd run has no spelling there. */
export const DOT_RULE: NameRule = {
  format: 'DOT',
  forbidden: /[\0\p{Cs}]|(?<!\\)(?:\\\\)*\\(?:["\r\n]|$)/u,
  reason: 'a NUL, or a backslash before a quote, a line break or its end',
};

export function checkNames(names: Iterable<string>, rule: NameRule): void {
  for (const name of names) {
    if (!rule.forbidden.test(name)) continue;
    throw new InputError(
      `${rule.format} cannot hold the name ${quote(name)}, which has ${rule.reason}. Rename the node, or write JSON.`,
    );
  }
}
