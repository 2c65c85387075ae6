// Unpacks single parts of a ZIP archive. The sizes that it declares are not trusted: bytes are counted as they come.
import { Inflate } from "fflate";
import { InputError } from "../../model/input-error.ts";

const MOST_UNPACKED_BYTES = 200_000_000;
/** Deflate expands at most about a thousandfold, so one slice overshoots the limit by 16 MB at most. */
const SLICE_BYTES = 16_384;
const [DIRECTORY_END, DIRECTORY_END_64, DIRECTORY_ENTRY] = [0x06054b50, 0x06064b50, 0x02014b50];
const IN_EXTRA_FIELD = 0xffffffff;

export class Archive {
  private readonly parts = new Map<string, { packed: Uint8Array; isStored: boolean }>();
  private unpacked = 0;
  /** No part is read twice, so a count above the archive's size means that parts overlap. */
  private packedLeft: number;

  /** Throws a RangeError if the archive is damaged. */
  constructor(
    bytes: Uint8Array,
    private readonly mostBytes = MOST_UNPACKED_BYTES,
  ) {
    this.packedLeft = bytes.length;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const u16 = (at: number): number => view.getUint16(at, true);
    const u32 = (at: number): number => view.getUint32(at, true);
    let end = bytes.length - 22;
    while (u32(end) !== DIRECTORY_END) end--;
    const isLong = end >= 76 && u32(end - 76) === DIRECTORY_END_64;
    for (let at = u32(isLong ? end - 28 : end + 16); u32(at) === DIRECTORY_ENTRY; ) {
      const nameEnd = at + 46 + u16(at + 28);
      const extraEnd = nameEnd + u16(at + 30);
      let extra = nameEnd;
      while (extra < extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
      const [, size, header] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) => {
        if (value !== IN_EXTRA_FIELD) return value;
        extra += 8;
        return u32(extra - 4);
      });
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
      this.parts.set(keyOf(name), { packed: bytes.subarray(start, start + size), isStored: u16(at + 10) === 0 });
      at = extraEnd + u16(at + 32);
    }
  }

  /** Throws if the part is damaged. */
  text(name: string): string | undefined {
    const part = this.parts.get(keyOf(name));
    if (!part) return undefined;
    const decoder = new TextDecoder();
    let text = "";
    const take = (chunk: Uint8Array): void => {
      this.unpacked += chunk.length;
      if (this.unpacked > this.mostBytes) {
        const limit = `${this.mostBytes / 1e6} MB`;
        throw new InputError(`the workbook unpacks to more than the limit of ${limit}; save its sheets as CSV files`);
      }
      text += decoder.decode(chunk, { stream: true });
    };
    const { packed, isStored } = part;
    this.packedLeft -= packed.length;
    if (this.packedLeft < 0) throw new RangeError("parts overlap");
    const inflater = new Inflate(take);
    for (let from = 0; from < packed.length; from += SLICE_BYTES) {
      const slice = packed.subarray(from, from + SLICE_BYTES);
      if (isStored) take(slice);
      else inflater.push(slice, from + SLICE_BYTES >= packed.length);
    }
    return text;
  }
}

function keyOf(name: string): string {
  return name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}
