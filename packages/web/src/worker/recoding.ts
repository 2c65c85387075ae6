// Reads the text files again in another encoding, and keeps all that has been done to the tables since.
import type { OpenFile } from "@punctual/solvers/tables";
import type { InputFile, Source } from "../shared/source.ts";
import { opened } from "./tables.ts";

export function withEncoding({ source, encoding }: { source: Source; encoding?: string }): Source {
  if (!source.original) return source;
  const { inputs, choices } = source.original;
  let { files, notes } = source;
  for (const input of inputs.filter(isGuessed)) {
    const [before, after] = [choices.encoding, encoding].map((own) => opened(input, own));
    files = files.map((file) => (file.name === input.name ? recoded(file, before, after) : file));
    notes = [...notes.filter((note) => !before.notes.includes(note)), ...after.notes];
  }
  return { ...source, files, notes, original: { inputs, choices: { ...choices, encoding } } };
}

/** Unicode needs no encoding, and would be spoilt by one. */
function isGuessed(input: InputFile): boolean {
  return opened(input).notes.length > 0;
}

/** A row keeps its number through all edits, so a cell that is as it was in the file has not been typed over. */
function recoded(file: OpenFile, before: OpenFile, after: OpenFile): OpenFile {
  const [old, fresh] = [before, after].map(
    ({ sheets }) => new Map(sheets[0].rows.map((row) => [row.number, row.cells])),
  );
  const rows = file.sheets[0].rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, at) => (cell === old.get(row.number)?.[at] ? fresh.get(row.number)?.[at] : cell)),
  }));
  return { ...file, sheets: [{ ...file.sheets[0], rows }] };
}
