// The library speaks to programmers too. A planner gets no field names, no long decimals and no commands.
import { costText } from "./numbers.ts";

const FIELDS: Record<string, string> = {
  earlyWeight: "price of earliness",
  tardyWeight: "price of lateness",
  completionWeight: "price of time to completion",
  makespanWeight: "price of the plan's length",
  waitWeight: "price of waiting",
  rejectCost: "price",
  costCurve: "cost curve",
  costRate: "running cost",
  minWait: "shortest wait",
  maxWait: "longest wait",
  transferShare: "overlap",
  batchCapacity: "batch size",
  setupUses: "changeover crew",
  setupStart: "changeover start",
  initialFamily: "initial family",
  availableFrom: "first available time",
  planStart: "plan start",
  timeStep: "time step",
  timeLimit: "time limit",
  quoteDue: "a quoted due date",
};

const FIELD = `(?:${Object.keys(FIELDS).join("|")})`;
const ADVICE =
  /; (?:correct it, or )?use (?:solve|replan)\b[^;]*|; give the operations ids to be sure|; leave permutation out/g;

/** What stands in quotes is the user's own, and stays as it is. Setting it aside lets a rule reach across it. */
export function inPlannerWords(message: string): string {
  const quoted: string[] = [];
  return message
    .replace(/"(?:[^"\\]|\\.)*"/g, (text) => `"${quoted.push(text) - 1}"`)
    .replace(ADVICE, "")
    .replace(new RegExp(` \\([^()]*\\b${FIELD}\\b[^()]*\\)`, "g"), "")
    .replace(new RegExp(`\\b${FIELD}\\b`, "g"), (field) => FIELDS[field])
    .replace(/\boperation (\d+)\b/g, (_, position) => `step ${Number(position) + 1}`)
    .replace(/\boperation (?=")/g, "step ")
    .replace(/under permutation/, "with one order for all machines")
    .replace(/factories is (\d+)/, "there are $1 factories")
    .replace(/^(?:the (?:problem|plan|old plan|result|addition): |variant "\d+": )+/, "")
    .replace(/(?<![\w.:-])\d+\.\d{4,}(?![\w-]|\.\d)/g, (digits) => costText(Number(digits)))
    .replace(/"(\d+)"/g, (_, index) => quoted[index]);
}
