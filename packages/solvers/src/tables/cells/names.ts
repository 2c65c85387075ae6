import { TextFault } from "../../model/dated/text.ts";
import { show } from "../../model/input-error.ts";
import { nearest } from "../../model/nearest.ts";
import { tidy } from "../files/sheet.ts";

const MOST_HINTS = 50;

/** Letter case, runs of spaces and the zeros that a spreadsheet drops from 007 do not tell names apart. */
function loosely(name: string): string {
  return (tidy(name) ?? "")
    .normalize()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^0+(?=\d)/, (zeros, _, whole) => (/^\d+$/.test(whole) ? "" : zeros));
}

/** Names that other cells refer to. An exact match wins; a loose one counts if there is only one. */
export class Names {
  private readonly exact: Set<string>;
  private loose?: Map<string, string | undefined>;
  /** Names with outer spaces, by what is left of them in a cell. */
  private readonly padded = new Map<string | undefined, string>();
  private hints = 0;

  /** `list` completes "which is not in". */
  constructor(
    names: Iterable<string>,
    private readonly list = "",
  ) {
    this.exact = new Set(names);
  }

  get all(): string[] {
    return [...this.exact];
  }

  find(name: string): string | undefined {
    if (this.exact.has(name)) return name;
    if (!this.loose) {
      this.loose = new Map();
      for (const known of this.exact) {
        const key = loosely(known);
        this.loose.set(key, this.loose.has(key) ? undefined : known);
        if (tidy(known) !== known) this.padded.set(tidy(known), known);
      }
    }
    return this.loose.get(loosely(name)) ?? this.padded.get(name);
  }

  /** The known spelling of `name`, which becomes known if it is new. */
  adopt(name: string): string {
    const known = this.find(name);
    if (known !== undefined) return known;
    this.exact.add(name);
    this.loose?.set(loosely(name), name);
    return name;
  }

  require(name: string): string {
    const known = this.find(name);
    if (known !== undefined) return known;
    const hasHint = this.exact.size > 0 && this.hints++ < MOST_HINTS;
    const hint = hasHint ? `, or did you mean ${show(nearest(name, this.all))}?` : "";
    throw new TextFault(`but ${show(name)} is not in ${this.list}; add it there${hint}`);
  }

  /** Two names that differ only in marks and spaces, as `Line 1` and `Line-1` do. */
  get twins(): [string, string] | undefined {
    const seen = new Map<string, string>();
    for (const name of this.exact) {
      const key = name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/(?<!\d)[\s._-]|[\s._-](?!\d)/g, "");
      const other = seen.get(key);
      if (other !== undefined) return [other, name];
      seen.set(key, name);
    }
    return undefined;
  }

  /** The names in a cell such as `M1, M2`, unless the whole of it is a name. */
  split(text: string): string[] {
    if (this.find(text) !== undefined) return [text];
    const parts = text.split(/[,;|\n]/).map((part) => part.trim());
    return parts.filter(Boolean).flatMap((part) => {
      const words = this.find(part) === undefined ? part.split(/\s*\/\s*|\s+/) : [];
      return words.length > 1 && words.every((word) => this.find(word) !== undefined) ? words : [part];
    });
  }
}
