/** What the label of a sample says. `gene` is null for the wild type. */
export interface Label {
  gene: string | null;
  knockdown: boolean;
}

const WILD_TYPE =
  /^(?:wt|wild[ ._-]?type|control|ctrl|unperturbed|non[ ._-]?targeting|ntc)(?:[ ._-]*(?:rep(?:licate)?|r)?[ ._-]*\d+|[ ._-][a-z])?$/i;
const HETEROZYGOUS = /\+\/-|-\/\+/;
/** Taken off one at a time, until a gene is left. */
const DECORATIONS = [
  /(?:[ ._#-]+(?:(?:rep(?:licate)?|r)[ ._-]?)?\d+|[ ._-]*\(rep ?\d+\))$/i,
  /[ _]*\(?[-+]\/[-+]\)?$/,
  /(?:[ ._-]?(?:ko|kd)|[ ._-](?:knock-?out|knock-?down|del|delta|null|mut|mutant))\d*$|[Δ∆]$/i,
  /^(?:(?:ko|kd|knock-?out|knock-?down|del|delta)[ ._-]|[Δ∆])/i,
  /^(?:sg|sh|si)[_-]?(?=\p{Lu})/u,
];

/** WT1 and CTRL are also human genes. */
export const isSurelyWildType = (label: string): boolean =>
  WILD_TYPE.test(label) && !/^(?:WT1|Wt1|CTRL|Ctrl)$/.test(label);

export const isDecorated = (label: string): boolean => DECORATIONS.some((pattern) => pattern.test(label));

/** Returns a function that reads labels such as `wt`, `G1`, `G1(-/-)`, `G1_KO_rep2` and `gal4Δ`. */
export function labelReader(genes: Iterable<string>): (label: string) => Label | undefined {
  const exact = new Set(genes);
  const folded = new Map<string, string | undefined>();
  for (const gene of exact) folded.set(gene.toLowerCase(), folded.has(gene.toLowerCase()) ? undefined : gene);

  return (label) => {
    if (exact.has(label)) return { gene: label, knockdown: false };
    if (WILD_TYPE.test(label)) return { gene: null, knockdown: false };
    for (let rest = label; ; ) {
      const gene = exact.has(rest) ? rest : folded.get(rest.toLowerCase());
      if (gene !== undefined) return { gene, knockdown: HETEROZYGOUS.test(label) };
      const pattern = DECORATIONS.find((decoration) => decoration.test(rest));
      if (pattern === undefined) return undefined;
      rest = rest.replace(pattern, '');
    }
  };
}
