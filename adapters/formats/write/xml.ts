import { valueText } from './attributes.js';
import { XML_RULE } from './names.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const SPECIAL = new RegExp(`[&<>"\\t\\n\\r]|${XML_RULE.forbidden.source}`, 'gu');

/**
 * Text for an element or a quoted attribute. A character that XML forbids becomes U+FFFD: names are checked
 * beforehand, and a stray byte in a description is no reason to lose a finished run.
 */
export function escapeXml(text: string): string {
  return text.replace(SPECIAL, (character) => ENTITIES[character] ?? '\ufffd');
}

export function xmlValue(value: unknown): string {
  return typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : escapeXml(valueText(value));
}
