// The other ways to look at a plan, which are fetched together.
export { Changes } from "./changes.tsx";
export { Dispatch } from "./dispatch.tsx";
export { LoadTable } from "./load-table.tsx";
export { OrderList } from "./order-list.tsx";
