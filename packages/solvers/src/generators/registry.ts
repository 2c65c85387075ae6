import { AKJIRATIKARL_FAMILIES } from "./families/akjiratikarl.ts";
import { ALMEIDA_CENTENO_FAMILIES } from "./families/almeida-centeno.ts";
import { BIRGIN_RONCONI_FAMILIES } from "./families/birgin-ronconi.ts";
import { CHEN_CHU_PROTH_FAMILIES } from "./families/chen-chu-proth.ts";
import { GIRISH_FAMILIES } from "./families/girish.ts";
import { HASSIN_SHANI_FAMILIES } from "./families/hassin-shani.ts";
import { HOOGEVEEN_OOSTERHOUT_FAMILIES } from "./families/hoogeveen-oosterhout.ts";
import { HOOGEVEEN_VAN_DE_VELDE_FAMILIES } from "./families/hoogeveen-van-de-velde.ts";
import { JANIAK_FAMILIES } from "./families/janiak.ts";
import { JING_FAMILIES } from "./families/jing.ts";
import { LI_MOSHEIOV_YOVEL_FAMILIES } from "./families/li-mosheiov-yovel.ts";
import { LIN_FAMILIES } from "./families/lin.ts";
import { NOGUEIRA_FAMILIES } from "./families/nogueira.ts";
import { PEREIRA_VASQUEZ_FAMILIES } from "./families/pereira-vasquez.ts";
import { RABADI_FAMILIES } from "./families/rabadi.ts";
import { RINNOOY_KAN_FAMILIES } from "./families/rinnooy-kan.ts";
import { ROSA_FAMILIES } from "./families/rosa.ts";
import { ROSA_CUTS_FAMILIES } from "./families/rosa-cuts.ts";
import { ROSA_MIP_FAMILIES } from "./families/rosa-mip.ts";
import { SZWARC_FAMILIES } from "./families/szwarc.ts";
import { YANO_KIM_FAMILIES } from "./families/yano-kim.ts";
import { YAU_PAN_SHI_FAMILIES } from "./families/yau-pan-shi.ts";
import type { Family } from "./family.ts";

export const FAMILIES: readonly Family[] = [
  ...RINNOOY_KAN_FAMILIES,
  ...YANO_KIM_FAMILIES,
  ...SZWARC_FAMILIES,
  ...CHEN_CHU_PROTH_FAMILIES,
  ...HOOGEVEEN_VAN_DE_VELDE_FAMILIES,
  ...YAU_PAN_SHI_FAMILIES,
  ...AKJIRATIKARL_FAMILIES,
  ...ALMEIDA_CENTENO_FAMILIES,
  ...ROSA_FAMILIES,
  ...HOOGEVEEN_OOSTERHOUT_FAMILIES,
  ...BIRGIN_RONCONI_FAMILIES,
  ...PEREIRA_VASQUEZ_FAMILIES,
  ...RABADI_FAMILIES,
  ...LIN_FAMILIES,
  ...HASSIN_SHANI_FAMILIES,
  ...JANIAK_FAMILIES,
  ...LI_MOSHEIOV_YOVEL_FAMILIES,
  ...ROSA_MIP_FAMILIES,
  ...NOGUEIRA_FAMILIES,
  ...ROSA_CUTS_FAMILIES,
  ...JING_FAMILIES,
  ...GIRISH_FAMILIES,
];
