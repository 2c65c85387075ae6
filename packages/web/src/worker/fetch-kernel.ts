/** A kernel is needed in the middle of a step, which cannot wait for a promise. A worker may block. */
export function fetchKernel(url: string): Uint8Array {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`${url} could not be loaded (status ${request.status})`);
  return new Uint8Array(request.response);
}
