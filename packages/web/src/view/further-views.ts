// The views that the first plan does without. They are fetched as one, as each split costs more than it saves.
export { Changes } from "./plan/changes.tsx";
export { Clash } from "./plan/clash.tsx";
export { Dispatch } from "./plan/dispatch.tsx";
export { JobPanel } from "./plan/job-panel.tsx";
export { LoadTable } from "./plan/load-table.tsx";
export { OrderList } from "./plan/order-list.tsx";
export { RaceView } from "./race/race-view.tsx";
export { TodayView } from "./today/today-view.tsx";
