// The library's names of fields, in a planner's words.

const LABELS: Record<string, string> = {
  id: "order",
  due: "due date",
  dueFrom: "start of the due window",
  release: "release date",
  route: "routing",
  after: "predecessors",
  parent: "parent order",
  alias: "other name",
  details: "set aside",
  earlyWeight: "earliness penalty",
  tardyWeight: "tardiness penalty",
  completionWeight: "completion penalty",
  makespanWeight: "penalty on the last end",
  waitWeight: "cost of waiting",
  rejectCost: "cost of leaving out",
  costRate: "running cost",
  pieceTime: "time per piece",
  minWait: "shortest wait",
  maxWait: "longest wait",
  pinMachine: "fixed machine",
  pinStart: "fixed start",
  isDone: "finished",
  isStarted: "started",
  isOutside: "done outside",
  transferQuantity: "send-ahead quantity",
  transferShare: "send-ahead share",
  stepId: "step's name",
  stepRelease: "step's release date",
  stepPinStart: "step's fixed start",
  stepPinMachine: "step's fixed machine",
  stepAfter: "step's predecessors",
  stepFamily: "step's family",
  stepPausable: "step may pause",
  pausable: "may pause",
  breakFrom: "break start",
  breakTo: "break end",
  setupUses: "crews for the setup",
  quoteDue: "due date to quote",
};

/** Those that only need their spaces. */
const PLAIN =
  `actualEnd actualMachine actualStart availableFrom baseQuantity batchCapacity costCurve crewSize fixedTime initialCosts
  initialFamily initialTimes lowerBound otherMachines outsideTime planStart quantityDone quantityLeft setupCrew
  setupCrewSize setupStart shareDone timeLeft timeLimit timeStep timeZone weightsPer workCenter`.split(/\s+/);

export function isFieldName(word: string): boolean {
  return Object.hasOwn(LABELS, word) || PLAIN.includes(word);
}

/** `tardyWeight` becomes "tardy weight". */
export function spaced(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function fieldLabel(field: string): string {
  return Object.hasOwn(LABELS, field) ? LABELS[field] : spaced(field);
}

/** A use such as "id and route" or "minWait after the work" begins each part with a field. */
export function labelOfUse(use: string): string {
  return use.replace(/(?<=^|^\w+ and |^the time of )\w+/g, fieldLabel);
}
