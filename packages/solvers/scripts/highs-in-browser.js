// The entry of a copy of HiGHS that any bundler takes as it is: it holds its WASM and names no module of Node.
import load from "highs";
import bytes from "highs/runtime";

export default () =>
  new Promise((resolve, reject) => {
    const instantiateWasm = (imports, receive) =>
      WebAssembly.instantiate(bytes, imports).then(({ instance }) => receive(instance), reject);
    load({ instantiateWasm }).then(resolve, reject);
  });
