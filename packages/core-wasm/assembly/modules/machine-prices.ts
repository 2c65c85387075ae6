// The Lagrangian relaxation of the machines' capacity.
export * from "../common/host";
export * from "../job-shop/prices";
