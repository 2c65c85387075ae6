// An invented machine shop of 300 orders, as its ERP would export it. The orders are drawn by a fixed rule.
const ORDER_COUNT = 300;
const WORKING_DAYS = 20;
const CUSTOMERS = [
  "Alder Drives",
  "Birch Marine",
  "Cedar Lifts",
  "Elm Conveyors",
  "Hazel Pumps",
  "Larch Cranes",
  "Rowan Rail",
];
const PRODUCTS = ["Spur gear", "Pinion", "Ring gear", "Shaft", "Hub"];

const routings = `Product,Operation,Work Centre,Setup (min),Time per Piece (min),Tool,Wait (h),Description
Spur gear,10,Turning,20,3,,,Turn blank
Spur gear,20,Hobbing,30,4,Hob m3,,Cut teeth
Spur gear,30,Grinding,15,2,,,Grind bore
Pinion,10,Turning,20,2,,,Turn blank
Pinion,20,Hobbing,30,3,Hob m2,4,Cut teeth and harden
Pinion,30,Grinding,15,3,,,Grind flanks
Ring gear,10,Turning,30,6,,,Turn ring
Ring gear,20,Hobbing,45,7,Hob m5,,Cut teeth
Shaft,10,Turning,20,5,,,Turn
Shaft,20,Milling,20,3,,,Mill keyway
Shaft,30,Grinding,15,3,,,Grind seats
Hub,10,Turning,15,3,,,Turn and bore
Hub,20,Milling,25,5,,,Drill bolt circle`;

const machines = `Machine,Work Centre
Lathe 1,Turning
Lathe 2,Turning
Lathe 3,Turning
Hobber 1,Hobbing
Hobber 2,Hobbing
Mill,Milling
Grinder 1,Grinding
Grinder 2,Grinding`;

let seed = 7;

/** A whole number below `count`, by the generator of Park and Miller. */
function below(count: number): number {
  seed = (seed * 48271) % 2147483647;
  return seed % count;
}

function orderOf(index: number): string {
  const day = Math.min(WORKING_DAYS - 1, 1 + Math.floor((index * WORKING_DAYS) / ORDER_COUNT) + below(3));
  const due = new Date(Date.UTC(2027, 2, 1 + day + 2 * Math.floor(day / 5))).toISOString().slice(0, 10);
  const [product, customer] = [PRODUCTS[below(PRODUCTS.length)], CUSTOMERS[below(CUSTOMERS.length)]];
  return [
    `GW-27-${4001 + index}`,
    product,
    customer,
    10 + 5 * below(11),
    due,
    5 + 5 * below(3),
    100 + 100 * below(4),
  ].join();
}

const orders = [
  "Order,Product,Customer,Quantity,Due Date,Holding Cost (per day),Late Penalty (per day)",
  ...Array.from({ length: ORDER_COUNT }, (_, index) => orderOf(index)),
].join("\n");
const shifts = "Days,From,To\nMon-Fri,06:00,22:00";
const settings = "Setting,Value\nName,Gear works\nPlan start,2027-03-01 06:00\nTime zone,Europe/Berlin";

export default Object.entries({ orders, routings, machines, shifts, settings }).map(([name, content]) => ({
  name: `${name}.csv`,
  content,
}));
