// The columns of the jobs and of their routings. `Field` in recognition.ts says how they are matched.
import type { Field } from "../recognition.ts";

const numbered = (names: string): string =>
  names.replace(/[^,]+/g, (name) =>
    ["", " id", " no", " nr", " number", " code", " name"].map((end) => name + end).join(),
  );

export const ORDER = `${numbered("order,job,work order,production order,shop order,task")},id,wo,mo,${numbered("batch,lot")}|j,i,name,no,nr,wo,mo,of,fa,ot,reference,ticket,sales order,customer order,so,purchase order,po,code`;
export const MACHINE_NAMES = `${numbered("machine,work center,work centre,resource,workstation,production line,press")},machines,eligible machines,allowed machines,resources,presses`;
export const SETUP =
  "setup time,setup,changeover time,changeover,sj,set up time,set up,setup duration|tr,make ready,c/o time";
const STEP = `${numbered("step,operation,op")},operation sequence,op seq`;
const RUN =
  "duration,processing time,process time,proc time,processing,run time,running time,production time,machine time,operation time";
export const DURATION = `${RUN},p,pj,pi,pt,work,run,time,hours,hrs,minutes,mins`;
const RELEASE = "release,release date,release time,ready date,ready time,earliest start,earliest start date,not before";
const PIN_START = "pin start,pinned start,fixed start";
const PIN_MACHINE = "pin machine,pinned machine,fixed machine";
const PAUSABLE = "pausable,can pause,may pause,interruptible";
const FAMILY = "family,product family,setup family,setup group,changeover group";
const OF_A_STEP = (names: string): string => names.replace(/[^,]+/g, "step $&,operation $&");

const PLANNED = "planned required total order job work operation step";
const AMOUNT = "quantity piece mass measure order job work operation total";
const OF_THE_WORK = "order job work operation step production";
const PRICE = "money hourly each cost weight penalty";

const PRODUCT = numbered("product,part,item,article,sku,material");

export const MACHINE = {
  names: `${MACHINE_NAMES}|line,cell,machine group,work center group,machine type,resource group,poste de charge,w/c,can run on,runs on|oven`,
  may: "no name eligible assigned planned production operation required work type",
  never: "time hourly",
  isTrusted: true,
} satisfies Field;

export const CREWS_NEEDED = {
  crew: { names: "crew,operator group,labor group,labor resource|operator", may: "no name required", cells: "text" },
  crewSize: {
    names: "crew size,operators,crew,labor",
    may: "count quantity size required planned",
    never: "time",
    cells: "number",
  },
  setupCrew: { names: "setup crew,changeover crew,setter,setup operator", may: "no name required", cells: "text" },
  setupCrewSize: {
    names: "setup crew size,changeover crew size,setters,setup operators,setup crew",
    may: "count quantity size required",
    never: "time",
    cells: "number",
  },
} satisfies Record<string, Field>;

export const WAITS = {
  minWait: {
    names: "min wait,wait,cure,rest time,move time,transfer time|delay after,hold time",
    may: "time duration after before min next step operation planned wait",
    cells: "span",
  },
  maxWait: {
    names: "max wait,max queue,max hold,max delay,max gap,max time to next",
    may: "time duration after before next step operation to",
    cells: "span",
  },
  waitWeight: { names: "wait weight,wait cost,wait penalty,wip cost", may: PRICE, cells: "number" },
} satisfies Record<string, Field>;

/** What a row says about one step, in either table. */
export const WORK = {
  step: {
    names: `${STEP}|sequence,seq,position,oper act,step order,operation order`,
    may: "no sequence step operation position route",
    never: "time",
    isTrusted: true,
  },
  machine: MACHINE,
  duration: {
    names: `${RUN},p,pj,pi,pt,work,run,planned time,required time,work time,job time|time,hours,hrs,minutes,mins,total time,effort,labor time,work content,load time|time`,
    may: `${PLANNED} time duration run machine production`,
    never: "each hourly",
    cells: "span",
    isTrusted: true,
  },
  setup: { names: SETUP, may: `${PLANNED} time machine tool up`, cells: "span", isTrusted: true },
  pieceTime: {
    names:
      "time each,duration each,run each,processing each,piece time,unit time,cycle time,cycle,cycle each,part time|te,ct,smv|time each",
    may: "planned time duration run machine production processing operation work each cycle batch labor rate",
    never: "hourly money",
    cells: "span",
  },
  rate: {
    names: "rate,piece hourly,part hourly,quantity hourly,cycle hourly,mass hourly,measure hourly,unit hourly||hourly",
    may: "planned run machine line production hourly piece part quantity cycle mass measure unit capacity",
    never: "money cost",
    cells: "number",
  },
  fixedTime: { names: "fixed time,fixed duration", may: "run planned", cells: "span" },
  baseQuantity: { names: "base quantity||per", may: AMOUNT, cells: "number" },
  cavities: {
    names: "cavities,piece each cycle,part each cycle,piece each batch,quantity each batch,quantity each cycle|up",
    may: "count tool active",
    cells: "number",
  },
  efficiency: { names: "efficiency", may: "percent planned machine line factor time", cells: "number" },
  quantity: {
    names:
      "quantity,order quantity,ordered quantity,input quantity,quantity to production,for quantity|piece,piece count,ordered,batch size,order size,demand,volume,anzahl,start quantity|quantity",
    may: `${AMOUNT} ${PLANNED} production batch product run ordered to`,
    never: "each hourly money",
    cells: "number",
  },
  quantityDone: {
    names:
      "quantity done,piece done,actual quantity,confirmed quantity,yield quantity,confirmed yield,good quantity,good piece,good quantity done,received quantity|done,good",
    may: AMOUNT,
    never: "money",
    cells: "number",
  },
  quantityLeft: {
    names: "remaining quantity,remaining piece,quantity to go,quantity due|remaining,rest",
    may: `${AMOUNT} production`,
    never: "money",
    cells: "number",
  },
  timeLeft: {
    names: "remaining time,remaining duration,remaining work,time to go",
    may: `${PLANNED} time run processing machine production`,
    cells: "span",
  },
  shareDone: { names: "percent done,progress,percent completion", may: "percent work", cells: "number" },
  status: { names: "status", may: `${OF_THE_WORK} route system no`, isWhole: true },
  isDone: { names: "done,canceled", may: `${OF_THE_WORK} is yes y j no`, cells: "flag", isWhole: true },
  actualEnd: { names: "actual end,done date", may: `${OF_THE_WORK} date time actual`, cells: "time", isWhole: true },
  isStarted: { names: "started", may: `${OF_THE_WORK} is yes y j no`, cells: "flag", isWhole: true },
  actualStart: {
    names: "actual start,started date,started time|started",
    may: `${OF_THE_WORK} date time actual`,
    cells: "time",
    isWhole: true,
  },
  actualMachine: {
    names: "actual machine,actual work center,actual resource,actual line,actual press,current machine",
    may: "no name",
    never: "time",
  },
  workCenter: {
    names: "work center,machine group,resource group,tool group",
    may: "no name type group",
    never: "time",
  },
  otherMachines: {
    names: "alternative machine,alternative work center,alternative resource,alternative line,alternative press",
    may: "no name",
    never: "time",
  },
  tool: { names: "tool,die,form no", may: "no name required assigned", never: "time" },
  ...CREWS_NEEDED,
  ...WAITS,
  outsideTime: { names: "outside time", may: "processing lead operation duration sous", cells: "span" },
  isOutside: { names: "outside", may: "is processing operation sous", cells: "flag" },
  transferQuantity: {
    names: "send ahead,transfer quantity,transfer batch,overlap quantity",
    may: `${AMOUNT} min size`,
    never: "percent",
    cells: "number",
  },
  transferShare: { names: "transfer share,transfer percent,send ahead percent", may: "percent", cells: "number" },
  size: {
    names: "load,batch load,oven load,load size,batch space|size,space",
    may: "mass measure piece",
    cells: "number",
  },
  /** These two are only ever given by the user, and say how columns of times that are named after machines are meant. */
  stage: { names: "" },
  choice: { names: "" },
  stepId: { names: OF_A_STEP("label") },
  stepRelease: { names: OF_A_STEP("release,earliest start"), may: "date", cells: "time" },
  stepPinStart: { names: OF_A_STEP(PIN_START), cells: "time" },
  stepPinMachine: { names: OF_A_STEP(PIN_MACHINE) },
  stepAfter: { names: OF_A_STEP("after,waits for") },
  stepFamily: { names: OF_A_STEP("family") },
  stepPausable: { names: OF_A_STEP("pausable,can pause"), cells: "flag" },
} satisfies Record<string, Field>;

export const JOBS = {
  id: {
    names: ORDER,
    may: "no name production processing work planned reference ticket",
    never: "time",
    isTrusted: true,
  },
  ...WORK,
  release: {
    names: `${RELEASE},available from,material available,arrival,arrival time,material ready,material date|can start,released,ready,available,r,rj,ri,start after,start no earlier than`,
    may: "date time from order job material planned",
    cells: "time",
    isTrusted: true,
  },
  due: {
    names:
      "due,due date,due time,due by,due on,due at,date due,due to,due until,due end,latest due,latest due date,window end,delivery date,delivery,promised date,promise date,required date,need date,need by,ship date,d,dj,di,dd,ship by,required by,fecha limite,date limite,data limite|promised,required,crd,target date,basic end,required end,end by,done by,delivery deadline|due,delivery date,planned end,end date",
    may: "date time by order job work customer sales planned required promised delivery due ship production end",
    cells: "time",
    isTrusted: true,
  },
  dueFrom: { names: "due from,due start,earliest due,earliest due date,window start", cells: "time", isTrusted: true },
  deadline: {
    names: "deadline,hard deadline,latest end,latest finish",
    may: "date time",
    cells: "time",
    isTrusted: true,
  },
  earlyWeight: {
    names:
      "early weight,earliness weight,earliness penalty,early penalty,earliness cost,early cost,holding cost,storage cost,alpha,alphaj,alphai,α,αj|earliness,a,aj,h,hj",
    may: PRICE,
    cells: "number",
    isTrusted: true,
  },
  tardyWeight: {
    names:
      "tardy weight,tardiness weight,tardiness penalty,tardy penalty,late penalty,lateness penalty,late weight,tardiness cost,tardy cost,late cost,lateness cost,delay cost,beta,betaj,betai,β,βj,priority weight|tardiness,b,bj,weight,w,wj,wi,penalty",
    may: PRICE,
    cells: "number",
    isTrusted: true,
  },
  completionWeight: { names: "completion weight", cells: "number", isTrusted: true },
  rejectCost: {
    names: "reject cost,rejection cost,rejection penalty,outsourcing cost",
    cells: "number",
    isTrusted: true,
  },
  priority: { names: "priority,rush", may: "order job customer no level class is" },
  family: { names: `${FAMILY},colour,color,product group,recipe`, may: "no name", never: "time" },
  route: { names: "route,routing", may: "no name", isTrusted: true },
  after: { names: "after,predecessors,predecessor,depends on,waits for", may: "order job task no", isTrusted: true },
  parent: { names: "parent,next assembly,next higher assembly,feeds", may: "order job work production no" },
  pinMachine: { names: PIN_MACHINE, isTrusted: true },
  pinStart: { names: PIN_START, may: "date time", cells: "time", isTrusted: true },
  pausable: { names: PAUSABLE, cells: "flag", isTrusted: true },
} satisfies Record<string, Field>;

export const ROUTINGS = {
  route: { ...JOBS.id, names: `route,routing,${PRODUCT},${ORDER},tool` },
  ...WORK,
  step: { ...WORK.step, names: `${STEP},sequence,seq|position` },
  stepRelease: { ...WORK.stepRelease, names: `${WORK.stepRelease.names},${RELEASE}` },
  stepPinStart: { ...WORK.stepPinStart, names: `${WORK.stepPinStart.names},${PIN_START}` },
  stepPinMachine: { names: `${WORK.stepPinMachine.names},${PIN_MACHINE}` },
  stepPausable: { ...WORK.stepPausable, names: `${WORK.stepPausable.names},${PAUSABLE}` },
  stepFamily: { names: `${WORK.stepFamily.names}|${FAMILY},recipe` },
} satisfies Record<string, Field>;

/** Their columns stay in a job's details even when they are used, as a planner wants to see them in the plan. */
export const SHOWN: (keyof typeof JOBS)[] = ["status", "quantity", "priority", "tool", "workCenter", "parent"];
