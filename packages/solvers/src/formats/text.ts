import { InputError } from "../model/input-error.ts";
import { LIMITS, showCount } from "../model/limits.ts";

export const MOST_FILE_BYTES: number = LIMITS.fileBytes;

export function requireFileSize(bytes: number): void {
  if (bytes <= MOST_FILE_BYTES) return;
  throw new InputError(`the file is larger than the limit of ${showCount(MOST_FILE_BYTES)} bytes; split the problem`);
}

/** Without a byte-order mark, UTF-16 shows as a zero beside the first letter, which is ASCII in all our formats. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. Other encodings are refused, not guessed. */
export function decodeText(content: Uint8Array | string): string {
  requireFileSize(content.length);
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decode(content);
  if (!/\S/.test(text)) throw new InputError("the file is empty; it must hold JSON, a table or a benchmark instance");
  if (text.includes("\0")) throw new InputError("the file is not text in UTF-8 or UTF-16; save it as UTF-8");
  return text;
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const place = placeAt(lossy, lossy.indexOf("\uFFFD"));
    throw new InputError(`${place}: the text is not valid ${encoding.toUpperCase()}; save the file as UTF-8`);
  }
}

export function placeAt(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}
