// What scripts/build.js provides.
declare const WORKER_FILE: string;

declare module "*.css";
declare module "*.csv" {
  const bytes: Uint8Array;
  export default bytes;
}
declare module "*.xlsx" {
  const bytes: Uint8Array;
  export default bytes;
}
declare module "highs/runtime" {
  const url: string;
  export default url;
}
