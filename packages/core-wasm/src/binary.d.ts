/** A compiled module of assembly/modules, in base64. Written by scripts/compile.js. */
declare const base64: string;
export default base64;
