// Ways to take the work away.
import type { WriteRequest } from "../worker/writing.ts";
import { currentPlan, type Work, work } from "./history.ts";
import { notice, tellFailure, whileBusy } from "./notices.ts";
import { LINK_PREFIX } from "./opening.ts";
import { live, shownPlan } from "./solving.ts";
import { run } from "./workers.ts";

export type DownloadKind = WriteRequest["kind"];

/** Long enough for the browser to have begun saving. */
const URL_MILLISECONDS = 60_000;

export const LACKS_PINS = "lacks your pins on later steps. The download Problem JSON has them.";

export async function download(kind: DownloadKind): Promise<void> {
  const { source, reading } = work.value as Work;
  const plan = live.value?.best ? shownPlan.value : currentPlan.value;
  const problem = ((kind !== "problem" && plan?.problem) || reading.problem) as string;
  const result = plan?.result as string;
  const pins = work.value?.plan?.pins;
  const stem = (reading.name ?? source.title.replace(/\.\w+$/, "")).replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
  const ending = kind === "orders" ? "orders.xlsx" : kind === "problem" ? "problem.json" : `plan.${kind}`;
  try {
    const blob = await whileBusy(
      "Writing the file",
      run("write", kind === "orders" ? { kind, source } : { kind, problem, pins, result, warnings: reading.warnings }),
    );
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = `${stem.toLowerCase()}-${ending}`.replace(/^-+|(?<=-)-+/g, "");
    link.click();
    if (kind === "orders" && pins?.length) notice.value = { text: `The workbook ${LACKS_PINS}`, isLasting: true };
    setTimeout(() => URL.revokeObjectURL(link.href), URL_MILLISECONDS);
  } catch (error) {
    tellFailure("The file was not written", error);
  }
}

export async function shareLink(): Promise<string> {
  const data = await run("packLink", (work.value as Work).source);
  return location.origin + location.pathname + LINK_PREFIX + data;
}
