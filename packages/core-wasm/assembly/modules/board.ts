// The shop engine's board, for plants with rules.
export * from "../board/host";
export * from "../board/model/columns";
export { takeMoveCount } from "../board/search/anneal";
export { buildOn } from "../board/search/build";
export { justifyLeft, justifyRight } from "../board/search/justify";
export * from "../common/host";
export { randomShare, seedRandom } from "../common/random";
export * from "../shop/model/shared-columns";
