// The examples with plant rules, which are opened like a user's files.
import type { Example } from "../shared/examples.ts";
import type { InputFile } from "../shared/source.ts";
import { type Opened, openFiles, openExample as openOther } from "./opening.ts";

const PLANTS: Record<string, () => Promise<{ default: InputFile[] }>> = {
  moulding: () => import("./examples/moulding.ts"),
  bakery: () => import("./examples/bakery.ts"),
  "gear-works": () => import("./examples/gear-works.ts"),
};

export async function openExample(example: Example): Promise<Opened> {
  if (!Object.hasOwn(PLANTS, example.id)) return openOther(example);
  const { source, reading } = await openFiles({ inputs: (await PLANTS[example.id]()).default, choices: {} });
  return { source: { ...source, isExample: true }, reading };
}
