// Further tables for the present orders.
import { signal } from "@preact/signals";
import type { TableRole } from "@punctual/solvers/tables";
import type { InputFile } from "../shared/source.ts";
import { editInWorker } from "./editing.ts";
import { type Work, work } from "./history.ts";
import { tellFailure } from "./notices.ts";
import { showTab } from "./selection.ts";
import { run } from "./workers.ts";

export interface Offer {
  inputs: InputFile[];
  /** What dropped files seem to hold. */
  roles?: TableRole[];
  /** The names that the present work has too. */
  clashes: string[];
  /** For dropped files, which may be meant as orders after all. */
  openInstead?(): void;
}

export const offer = signal<Offer | undefined>();

/** The file whose sheet the editor turns to. */
export const lastAdded = signal<{ name?: string } | undefined>();

export function clashesOf(inputs: InputFile[]): string[] {
  const { files } = (work.value as Work).source;
  return inputs.map(({ name }) => name).filter((name) => files.some((file) => file.name === name));
}

export async function addInputs(inputs: InputFile[], replaces = false): Promise<void> {
  offer.value = undefined;
  try {
    const { files } = await editInWorker("adding the table", (source) =>
      run("addTables", { source, inputs, replaces }),
    );
    lastAdded.value = { name: replaces ? inputs[0].name : files.at(-1)?.name };
    showTab("Orders");
  } catch (error) {
    tellFailure("The table was not added", error);
  }
}

/** Asks first if a table would take the place of another. */
export async function addOrAsk(inputs: InputFile[]): Promise<void> {
  const clashes = clashesOf(inputs);
  if (clashes.length > 0) offer.value = { inputs, clashes };
  else await addInputs(inputs);
}
