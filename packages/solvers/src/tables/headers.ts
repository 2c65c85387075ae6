// The headers that each table knows. Of two columns that fit one field, that with the earlier name is taken.
import { DAY, HOUR, MINUTE, SECOND } from "../model/dated/text.ts";

export const UNITS = { second: SECOND, minute: MINUTE, hour: HOUR, day: DAY };
export type Unit = keyof typeof UNITS;

/** For each field, its names between commas. Letter case, spaces and punctuation do not count. */
export type Vocabulary<Field extends string = string> = Record<Field, string>;

const numbered = (names: string): string =>
  names.replace(/[^,]+/g, (name) =>
    ["", " id", " no", " nr", " number", " code", " name"].map((end) => name + end).join(),
  );

const ORDER = `${numbered("order,job,work order,production order,shop order,task")},id,wo,mo,${numbered("batch,lot")},j,i,name,no,nr`;
const MACHINE = `${numbered("machine,work center,work centre,resource,workstation,production line,press")},machines,eligible machines,allowed machines,resources,presses`;
const STEP = `${numbered("step,operation,op")},operation sequence,op seq`;
const DURATION =
  "duration,processing time,process time,proc time,processing,run time,running time,production time,machine time,operation time,p,pj,pi,pt,work,run,time,hours,hrs,minutes,mins";
const SETUP = "setup time,setup,changeover time,changeover,sj";
const FROM = "from,start,start time,start date,begin,begins,starts";
const TO = "to,end,end time,end date,until,ends,finish";

export const JOBS = {
  id: ORDER,
  step: STEP,
  machine: MACHINE,
  duration: DURATION,
  setup: SETUP,
  release:
    "release,release date,release time,released,ready,ready date,ready time,earliest start,earliest start date,not before,available from,available,material available,arrival,arrival time,r,rj,ri",
  due: "due,due date,due time,due by,due on,due at,date due,due to,due until,due end,latest due,latest due date,window end,delivery date,delivery,promised date,promise date,required date,need date,need by,ship date,d,dj,di,dd",
  dueFrom: "due from,due start,earliest due,earliest due date,window start",
  deadline: "deadline,hard deadline,latest end,latest finish",
  earlyWeight:
    "early weight,earliness weight,earliness penalty,early penalty,earliness cost,early cost,holding cost,storage cost,alpha,alphaj,alphai,α,αj,earliness,a,aj,h,hj",
  tardyWeight:
    "tardy weight,tardiness weight,tardiness penalty,tardy penalty,late penalty,lateness penalty,late weight,tardiness cost,tardy cost,late cost,lateness cost,delay cost,beta,betaj,betai,β,βj,tardiness,b,bj,weight,w,wj,wi,penalty",
  completionWeight: "completion weight",
  rejectCost: "reject cost,rejection cost,rejection penalty,outsourcing cost",
  family: "family,product family,setup family,setup group,changeover group,colour,color,tool,die,mould,mold",
  route: "route,routing",
  after: "after,predecessors,predecessor,depends on",
  pinMachine: "pin machine,pinned machine,fixed machine",
  pinStart: "pin start,pinned start,fixed start",
  pausable: "pausable,can pause,may pause,interruptible",
};

export const ROUTINGS = {
  route: `route,routing,${numbered("product,part,item,article")},${ORDER}`,
  step: `${STEP},sequence,seq`,
  machine: MACHINE,
  duration: DURATION,
};

export const MACHINES = {
  machine: `${MACHINE},id,line,name`,
  availableFrom: "available from,available,free from,ready",
  initialFamily:
    "initial family,current family,set up for,initial setup,current setup,initial colour,current colour,initial color,current color,initial tool,current tool",
};

export const CHANGEOVERS = {
  from: "from,from family,from colour,from color,from product,from tool,from job,previous",
  to: "to,to family,to colour,to color,to product,to tool,to job,next",
  duration: `${SETUP},${DURATION}`,
  cost: "cost,changeover cost,setup cost",
};

export const SHIFTS = {
  days: "days,day,weekdays,weekday,day of week,working days,work days",
  from: `${FROM},shift start`,
  to: `${TO},shift end`,
  machine: `${MACHINE},line`,
};

export const HOLIDAYS = {
  from: `${FROM},date,first day,day,holiday date,holiday,holidays`,
  to: `${TO},last day`,
  machine: `${MACHINE},line`,
};

export const PLAN = {
  id: ORDER,
  step: "step",
  operation: "operation",
  factory: "factory",
  machine: MACHINE,
  start: "start,start date,start time,planned start,begin",
  end: "end,end date,end time,planned end,finish",
  setupStart: "changeover start",
  remount: "remount",
  due: "due",
  status: "status",
};

export interface Heading {
  /** The whole header and the header without its unit, both squashed. */
  keys: string[];
  /** Of `Duration (min)`. */
  unit?: Unit;
  /** Of `Late cost per day`. */
  per?: Unit;
}

export function squash(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const WORD = "sec(?:ond)?s?|min(?:ute)?s?|h(?:ou)?rs?|h|days?";
const PER = new RegExp(`(?:\\bper |/ ?)(${WORD}|d)\\b`);
const UNIT = new RegExp(`[([] ?(?:in )?(${WORD}|[smd])\\.? ?[)\\]]|(?:^| |/)(?:in )?(${WORD})\\.?$`);
const HINTS = /[€$£¥]|\b(?:eur|usd|gbp|chf|per (?:time )?unit(?: time)?)\b|[([][dmyhs]+(?:[-./: ][dmyhs]+)+[)\]]/g;

export function unitNamed(word: string): Unit | undefined {
  if (!new RegExp(`^(${WORD}|[smd])$`, "i").test(word)) return undefined;
  return (Object.keys(UNITS) as Unit[]).find((unit) => unit[0] === word[0].toLowerCase());
}

export function headingOf(header: string): Heading {
  const text = header
    .slice(0, 200)
    .normalize("NFKC")
    .replace(/(?<=[a-z])(?=[A-Z][a-z])|[\s_]+/g, " ")
    .toLowerCase()
    .trim()
    .replace(HINTS, "");
  const per = PER.exec(text);
  const unit = per ? null : UNIT.exec(text);
  return {
    keys: [squash(text), squash(text.replace(per ? PER : UNIT, ""))],
    unit: unit ? unitNamed(unit[1] ?? unit[2]) : undefined,
    per: per ? unitNamed(per[1]) : undefined,
  };
}

const ranks = new Map<string, string[]>();

/** The position of the header among a field's names, or -1. */
export function rankOf({ keys }: Heading, names: string): number {
  const known = ranks.get(names) ?? names.split(",").map(squash);
  ranks.set(names, known);
  return known.findIndex((name) => keys.includes(name));
}

export function isKnownHeader(header: string): boolean {
  if (!/\p{L}/u.test(header)) return false;
  const heading = headingOf(header);
  return [JOBS, CHANGEOVERS, SHIFTS].some((fields) =>
    Object.values(fields).some((names) => rankOf(heading, names) >= 0),
  );
}
