// Hassin and Shani's timing of an order, and their choice of jobs to reject.

export * from "../common/host";
export * from "../model/load";
export * from "../papers/hassin-shani/rejection";
export * from "../papers/hassin-shani/timing";
