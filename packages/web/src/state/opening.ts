// Puts other orders in the place of the present ones, once they are known to be good.
import { batch, signal } from "@preact/signals";
import { type Example, PLANNER_EXAMPLES } from "../shared/examples.ts";
import type { Plan } from "../shared/plan.ts";
import type { FileChoices, InputFile } from "../shared/source.ts";
import type { Opened } from "../worker/opening.ts";
import { addOrAsk, clashesOf, offer } from "./adding.ts";
import { commit, work } from "./history.ts";
import { messageOf, notice, tellFailure, whileBusy } from "./notices.ts";
import { knownKinds, noteAnswered, rememberAnswers } from "./profiles.ts";
import { finishedReview, review } from "./review.ts";
import { dialog, selectedStep, showTab, tab } from "./selection.ts";
import { interrupt, startSolving } from "./solving.ts";
import { earlierWork, latestSaved, load, noteLink, refreshList, resume, type Saved, saveChanges } from "./storage.ts";
import { Refusal, run, warmUp } from "./workers.ts";

export const LINK_PREFIX = "#orders=";

/** A browser holds a file several times over, so the page takes less than the command. */
const MOST_FILE_BYTES = 200e6;

export interface FailedOpening {
  inputs: InputFile[];
  choices: FileChoices;
  message: string;
}

export const failedOpening = signal<FailedOpening | undefined>();

/** False once the page has tried all that it can show at the start. */
export const isStarting = signal(true);

let openings = 0;

/** Gives nothing if the user has begun to open something else meanwhile. */
async function latest<Value>(label: string, task: Promise<Value>): Promise<Value | undefined> {
  const own = ++openings;
  const value = await whileBusy(label, task);
  return own === openings ? value : undefined;
}

const newWorkId = (): string => `${Date.now()}-${Math.random()}`;

export function adopt(opened: Opened & { plan?: Plan }, workId = newWorkId()): void {
  interrupt();
  batch(() => {
    commit(`opening ${opened.source.title}`, { ...opened, workId });
    tab.value = opened.reading.problem && opened.reading.jobCount > 0 ? "Plan" : "Orders";
    selectedStep.value = dialog.value = failedOpening.value = review.value = offer.value = notice.value = undefined;
  });
  if (!opened.plan) startSolving({ isFirst: true });
}

export async function openExample(example: Example): Promise<void> {
  dialog.value = undefined;
  try {
    const opened = await latest("Opening the example", run("openExample", example));
    if (opened) adopt(opened);
  } catch (error) {
    tellFailure("The example was not opened", error);
  }
}

/** Orders that were read with a doubt or an error are shown first, and further tables are offered as an addition. */
export async function openInputs(inputs: InputFile[], choices: FileChoices = {}): Promise<void> {
  dialog.value = undefined;
  try {
    const task = knownKinds().then((kinds) => run("openFiles", { inputs, choices, kinds }));
    const opened = await latest(`Opening ${inputs[0].name}`, task);
    if (!opened) return;
    const { source, reading, isKnown } = opened;
    const roles = work.value?.source.kind === "tables" ? opened.furtherRoles : undefined;
    const addInstead = (): void => {
      review.value = undefined;
      addOrAsk(inputs);
    };
    const show = (): void => {
      offer.value = undefined;
      review.value = { source, reading, asOpened: source, addInstead: roles && addInstead };
    };
    failedOpening.value = review.value = offer.value = undefined;
    if (roles && reading.error) offer.value = { inputs, roles, clashes: clashesOf(inputs), openInstead: show };
    else if (reading.error || reading.warnings.length > 0) show();
    else {
      adopt({ source, reading });
      if (reading.jobCount === 0) return;
      const action =
        reading.notes.length > 0 ? { label: "See how it was read", run: () => showTab("Orders") } : undefined;
      notice.value = {
        text: `Opened ${source.title}${isKnown ? ", read like the last export of its kind" : ""}.`,
        action,
      };
    }
  } catch (error) {
    failedOpening.value = { inputs, choices, message: messageOf(error) };
  }
}

export async function acceptReview(): Promise<void> {
  const reviewed = await finishedReview();
  if (!reviewed) return;
  const { source, reading, asOpened } = reviewed;
  const workId = newWorkId();
  noteAnswered(workId, asOpened);
  adopt({ source, reading }, workId);
}

export async function openEmpty(orders: InputFile): Promise<void> {
  dialog.value = undefined;
  try {
    const opened = await latest("Opening", run("openFiles", { inputs: [orders], choices: {} }));
    if (opened) adopt({ source: { ...opened.source, isTyped: true }, reading: opened.reading });
  } catch (error) {
    tellFailure("The table was not opened", error);
  }
}

export function openText(text: string): Promise<void> {
  return openInputs([{ name: "Pasted cells", content: text }]);
}

export async function inputOf(file: File): Promise<InputFile> {
  if (file.size > MOST_FILE_BYTES) throw new Refusal(`${file.name} is larger than ${MOST_FILE_BYTES / 1e6} MB`);
  const content = await file.arrayBuffer().catch(() => {
    throw new Refusal(`${file.name} cannot be read; if it is a folder, choose the files in it`);
  });
  return { name: file.name, content: new Uint8Array(content) };
}

export async function openFiles(files: File[]): Promise<void> {
  dialog.value = undefined;
  try {
    if (files.length > 0) await openInputs(await Promise.all(files.map(inputOf)));
  } catch (error) {
    tellFailure("Nothing was opened", error);
  }
}

export async function addTables(files: File[]): Promise<void> {
  try {
    await addOrAsk(await Promise.all(files.map(inputOf)));
  } catch (error) {
    tellFailure("The table was not added", error);
  }
}

export async function openSaved(saved: Saved): Promise<void> {
  dialog.value = undefined;
  try {
    const { entry, source, plan } = await load(saved);
    if (!entry || !source) throw new Refusal("it is no longer in this browser");
    const settled = await latest(`Opening ${saved.title}`, run("reopen", { source, plan, savedAt: entry.savedAt }));
    if (!settled) return;
    const { migrated, ...rest } = settled;
    const workId = newWorkId();
    resume(workId, entry, migrated ?? source, { source, plan: rest.plan });
    adopt({ source: migrated ?? source, ...rest }, workId);
  } catch (error) {
    tellFailure("Your saved work was not opened", error);
  }
}

/** Takes the data out of the address, so that a reload keeps what the user has done with it since. */
function takeLink(): string | undefined {
  const { hash, pathname, search } = location;
  if (!hash.startsWith(LINK_PREFIX)) return undefined;
  history.replaceState(null, "", pathname + search);
  return hash.slice(LINK_PREFIX.length);
}

async function openLink(data: string, otherwise?: () => Promise<void>): Promise<void> {
  try {
    const unchanged = (await refreshList()).find(({ link }) => link === data);
    if (unchanged) return await openSaved(unchanged);
    const opened = await latest("Opening the link", run("openLink", data));
    if (!opened) return;
    if (opened.reading.error) throw new Refusal(opened.reading.error);
    const workId = newWorkId();
    noteLink(workId, data, opened.source);
    adopt(opened, workId);
    const [earlier] = earlierWork.value;
    if (!earlier) return;
    const action = { label: "Go back to it", run: () => openSaved(earlier) };
    notice.value = { text: `Opened the link. Your work on ${earlier.title} is kept under Open.`, action };
  } catch (error) {
    await otherwise?.();
    tellFailure("The link was not opened", error);
  }
}

/** Shows a link's orders, else the saved work, else the first example. */
export async function start(): Promise<void> {
  warmUp();
  const saved = await latestSaved();
  saveChanges();
  rememberAnswers();
  const usual = (): Promise<void> => (saved ? openSaved(saved) : openExample(PLANNER_EXAMPLES[0]));
  addEventListener("hashchange", () => {
    const data = takeLink();
    if (data !== undefined) openLink(data);
  });
  const data = takeLink();
  await (data === undefined ? usual() : openLink(data, usual));
  isStarting.value = false;
}
