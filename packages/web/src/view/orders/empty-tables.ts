// The tables that a plant can be typed into.
import type { TableRole } from "@punctual/solvers/tables";
import type { InputFile } from "../../shared/source.ts";

interface EmptyTable {
  name: string;
  holds: TableRole;
  headers: string;
  about: string;
  /** A row as it might be typed. */
  example: string;
}

const table = (name: string, holds: TableRole, headers: string, about: string, example: string): EmptyTable => ({
  name,
  holds,
  headers,
  about,
  example,
});

export const EMPTY_ORDERS = table(
  "New orders",
  "jobs",
  "Order,Duration,Due Date,Earliness Penalty,Tardiness Penalty,Machine,Family,Tool",
  "A row for each order",
  "A-101 · 90 min · 2027-03-01 12:00",
);

export const EMPTY_TABLES = [
  table(
    "Machines",
    "machines",
    "Machine,Work Center,Crew,Setup Crew,Batch Capacity",
    "With the crews that they need",
    "Lathe 1 · Turning",
  ),
  table("Shifts", "shifts", "Days,From,To,Machine", "The working hours of each week", "Mon-Fri · 06:00 · 14:00"),
  table("Overtime", "shifts", "Date,From,To,Machine", "Further hours on single days", "2027-03-06 · 06:00 · 12:00"),
  table("Holidays", "holidays", "From,To,Machine", "Days off, and stops of a machine", "2027-03-26 · 2027-03-29"),
  table(
    "Changeovers",
    "changeovers",
    "From,To,Time (min),Machine",
    "From one family of orders to the next",
    "White · Black · 15, with * for all others",
  ),
  table(
    "Routings",
    "routings",
    "Order,Step,Machine,Duration,Tool",
    "The steps of orders that have several",
    "A-101 · 10 · Lathe 1 · 30 min",
  ),
  table("Tools", "tools", "Tool,Count", "How many there are of each", "Mould 7 · 2"),
  table("Crews", "crews", "Crew,Size", "How many people each has", "Setters · 2"),
  table("Links", "links", "Predecessor,Successor,Min Wait", "Orders that wait for others", "A-101 · A-102 · 2 h"),
  table("Settings", "settings", "Setting,Value", "The plant's name, and rarer settings", "Name · Press shop"),
];

export function inputOf({ name, holds, headers }: EmptyTable): InputFile {
  return { name, holds, content: `${headers}\n` };
}

export function exampleFor(headers: string): string | undefined {
  return [EMPTY_ORDERS, ...EMPTY_TABLES].find((one) => one.headers === headers)?.example;
}
