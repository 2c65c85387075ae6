import { akjiratikarl } from "./families/akjiratikarl.ts";
import { almeidaCenteno } from "./families/almeida-centeno.ts";
import { birginRonconi } from "./families/birgin-ronconi.ts";
import { chenChuProth } from "./families/chen-chu-proth.ts";
import { girish } from "./families/girish.ts";
import { hassinShani } from "./families/hassin-shani.ts";
import { hoogeveenOosterhout } from "./families/hoogeveen-oosterhout.ts";
import { hoogeveenVanDeVelde } from "./families/hoogeveen-van-de-velde.ts";
import { janiak } from "./families/janiak.ts";
import { jing } from "./families/jing.ts";
import { liMosheiovYovel } from "./families/li-mosheiov-yovel.ts";
import { lin } from "./families/lin.ts";
import { nogueira } from "./families/nogueira.ts";
import { pereiraVasquez } from "./families/pereira-vasquez.ts";
import { rabadi } from "./families/rabadi.ts";
import { rinnooyKan } from "./families/rinnooy-kan.ts";
import { rosa } from "./families/rosa.ts";
import { szwarc } from "./families/szwarc.ts";
import { yanoKim } from "./families/yano-kim.ts";
import { yauPanShi } from "./families/yau-pan-shi.ts";
import type { Family } from "./family.ts";

export const FAMILIES: readonly Family[] = [
  rinnooyKan,
  yanoKim,
  szwarc,
  chenChuProth,
  hoogeveenVanDeVelde,
  yauPanShi,
  akjiratikarl,
  almeidaCenteno,
  rosa,
  hoogeveenOosterhout,
  birginRonconi,
  pereiraVasquez,
  rabadi,
  lin,
  hassinShani,
  janiak,
  liMosheiovYovel,
  nogueira,
  jing,
  girish,
];
