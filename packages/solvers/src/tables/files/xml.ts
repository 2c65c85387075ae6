import { Parser } from "saxen";

export type Attribute = (name: string) => string | undefined;

export interface Visitor {
  open?(tag: string, attribute: Attribute): void;
  /** `text` is that of an element without children. */
  close?(tag: string, text: string): void;
}

/** Walks a document without building it. Tags and attributes are named without their prefixes. */
export function walk(xml: string | undefined, { open, close }: Visitor): void {
  if (!xml) return;
  const parser = new Parser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let text = "";
  parser.on("openTag", (tag, attributes) => {
    text = "";
    open?.(local(tag), (name) => {
      const all = attributes();
      const value =
        all[name] ?? (name === "id" ? all[Object.keys(all).find((key) => local(key) === name) ?? ""] : undefined);
      return value && decodeEntities(value);
    });
  });
  parser.on("text", (more) => {
    text += decodeEntities(more);
  });
  parser.on("cdata", (more) => {
    text += more;
  });
  parser.on("closeTag", (tag) => close?.(local(tag), text));
  parser.parse(xml);
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The parser's own decoder cuts characters above U+FFFF short. */
function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
