// What can be told about a file from its first bytes, without loading the readers of tables.
import { encodingOf } from "./text.ts";

/** XLSX is a ZIP archive. Old workbooks, and any with a password, are compound files. */
export function containerOf(content: Uint8Array | string): "zip" | "compound" | undefined {
  if (typeof content === "string") return undefined;
  const beginsWith = (...bytes: number[]): boolean => bytes.every((byte, at) => content[at] === byte);
  return beginsWith(0x50, 0x4b, 3, 4) ? "zip" : beginsWith(0xd0, 0xcf, 0x11, 0xe0) ? "compound" : undefined;
}

/** The beginning of a text, whatever is wrong with its encoding. */
export function headOf(content: Uint8Array | string, length = 20_000): string {
  if (typeof content === "string") return content.slice(0, length);
  return new TextDecoder(encodingOf(content)).decode(content.subarray(0, length));
}
