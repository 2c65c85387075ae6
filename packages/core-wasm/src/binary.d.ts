/** A compiled module of assembly/modules. Written by scripts/compile.js. */
declare const binary: () => string;
export default binary;
