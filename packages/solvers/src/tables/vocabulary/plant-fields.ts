// The columns of the further tables. `Field` in recognition.ts says how they are matched.
import type { Field } from "../recognition.ts";
import { CREWS_NEEDED, DURATION, MACHINE, MACHINE_NAMES, SETUP, WAITS, WORK } from "./job-fields.ts";

const FROM = "from,start,start time,start date,begin,begins,starts";
const TO = "to,end,end time,end date,until,ends,finish";

export const MACHINES = {
  machine: { ...MACHINE, names: `${MACHINE_NAMES},id,line,name|cell,poste de charge,oven` },
  workCenter: {
    names: "work center,machine group,resource group,group,machine type,workstation type|department,type,owner,stage",
    may: "no name group",
    never: "time",
  },
  alias: { names: "machine name,name,work center name,resource name,machine,work center", may: "no", cells: "text" },
  count: {
    names: "count,machine count,machines,parallel machines,quantity,units,maximum",
    may: "count quantity available parallel",
    never: "time hourly",
    cells: "number",
  },
  availableFrom: {
    names: "available from,free from|available,ready",
    may: "initial time date from machine",
    cells: "time",
    isTrusted: true,
  },
  initialFamily: {
    names:
      "initial family,current family,set up for,initial setup,current setup,initial colour,current colour,initial color,current color,initial tool,current tool,current product",
    isTrusted: true,
  },
  batchCapacity: {
    names:
      "batch capacity,max batch,max load,batch size,oven capacity,load capacity,capacity mass,capacity measure,max mass,max measure",
    may: "mass measure piece size max each",
    never: "time hourly",
    cells: "number",
  },
  unlimited: { names: "unlimited,outside", may: "capacity is", cells: "flag" },
  costRate: {
    names: "cost rate,cost hourly,money hourly,hourly rate cost,running cost",
    may: "money hourly rate machine run cost",
    cells: "number",
  },
  efficiency: WORK.efficiency,
  ...CREWS_NEEDED,
} satisfies Record<string, Field>;

const OF_A_FAMILY = "family color product tool job material recipe no";

export const CHANGEOVERS = {
  from: {
    names: "from,from family,from colour,from color,from product,from tool,from job,previous|de,before",
    may: OF_A_FAMILY,
    isTrusted: true,
  },
  to: {
    names: "to,to family,to colour,to color,to product,to tool,to job,next|a,after",
    may: OF_A_FAMILY,
    isTrusted: true,
  },
  duration: {
    names: `${SETUP.replace("|", ",")},${DURATION}|cleaning time,cleaning,cip time,wash time,washout time,reinigungszeit,limpieza,nettoyage,limpeza|time`,
    may: "planned time duration",
    cells: "span",
    isTrusted: true,
  },
  cost: { names: "cost,changeover cost,setup cost", may: "money", cells: "number", isTrusted: true },
  machine: MACHINE,
  attribute: { names: "attribute|changeover type,type,changeover", may: "name", cells: "text" },
  forbidden: { names: "forbidden", cells: "flag" },
  allowed: { names: "allowed", cells: "flag" },
} satisfies Record<string, Field>;

const HOURS = {
  date: { names: "date|day", may: "shift work", cells: "date" },
  days: {
    names: "days,day,weekdays,weekday,day of week,working days,work days,tag,tage,dia,dias,jour,jours,dia da semana",
    may: "shift work week",
    cells: "text",
    isTrusted: true,
  },
  from: {
    names: `${FROM},shift start|open,opens,de,entrada`,
    may: "shift time date work overtime ot",
    isTrusted: true,
  },
  to: {
    names: `${TO},shift end|close,closes,a,salida,saida`,
    may: "shift time date work overtime ot",
    isTrusted: true,
  },
} satisfies Record<string, Field>;

export const SHIFTS = {
  ...HOURS,
  length: { names: "duration,hours", may: "shift work time available capacity overtime", cells: "span" },
  breakFrom: { names: "break start,break from", may: "time break" },
  breakTo: { names: "break end,break to", may: "time break" },
  machine: MACHINE,
  crew: { names: "crew", may: "no name" },
  crewSize: CREWS_NEEDED.crewSize,
} satisfies Record<string, Field>;

export const HOLIDAYS = {
  from: { names: `${FROM},date,first day,day,holiday date,holiday,holidays`, may: "date time", isTrusted: true },
  to: { names: `${TO},last day`, may: "date time", isTrusted: true },
  date: HOURS.date,
  machine: MACHINE,
} satisfies Record<string, Field>;

const HOW_MANY = "count,size,quantity,capacity,available,operators,copies|number";

export const TOOLS = {
  name: { names: "tool,die,form|name,resource,id", may: "no name" },
  count: { names: `${HOW_MANY},stock`, may: "count quantity available tool stock", never: "time", cells: "number" },
  ...HOURS,
} satisfies Record<string, Field>;

export const CREWS = {
  name: { names: "crew,operator group|name,resource,group,role,operator,id", may: "no name", cells: "text" },
  count: { names: HOW_MANY, may: "count quantity available crew operator", never: "time", cells: "number" },
  ...HOURS,
} satisfies Record<string, Field>;

export const LINKS = {
  from: { names: "predecessor,from,after,depends on,first,before", may: "order job task no" },
  to: { names: "successor,to,next,then,order,job,task", may: "order job task no" },
  ...WAITS,
} satisfies Record<string, Field>;
