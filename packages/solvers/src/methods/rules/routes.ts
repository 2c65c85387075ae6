// `auto`, `local-search` and `time` for a plant with rules.
import { GaveUp, type Run } from "../../engine/method.ts";

const refuse: Run = () => {
  throw new GaveUp("this version has no search for plant rules");
};

export const [searchAndProve, searchAlone, timeGivenOrder] = [refuse, refuse, refuse];
