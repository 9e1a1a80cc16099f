import type { Cell } from "../../core/model/cell.js";
import { vary } from "../../core/model/parameters.js";
import { bimodalWindow } from "../../core/theory/bimodality.js";
import { criticalRatios } from "../../core/theory/critical-ratios.js";
import { bistableWindow } from "../../core/theory/folds.js";
import type { Finding, Results } from "../claims.js";
import { bothMechanisms, finding, inWords, publishedWindow, steepness, widthOf } from "./measures.js";

/** Does a variant of the cell switch, is it bimodal, and is it bistable only with sequestering? */
function features(variant: string, cell: Cell): Results {
  const both = bothMechanisms(cell);
  const switches = both.map((each) => criticalRatios(each, { rac: 1 }).switchRatio);
  const bimodal = both.map((each) => bimodalWindow(each, { rac: 1 }));
  const bistable = both.map((each) => publishedWindow(each, 10));
  return {
    [`${variant}-switch`]: finding(switches, switches.every(Boolean)),
    [`${variant}-bimodal`]: { computed: bimodal.map(inWords).join("; "), holds: bimodal.every(Boolean) },
    [`${variant}-bistable`]: {
      computed: bistable.map(inWords).join("; "),
      holds: Boolean(bistable[0] && !bistable[1]),
    },
  };
}

export function robustness(cell: Cell): Results {
  const [usual, promoting] = bothMechanisms(cell);
  const longer = vary(usual, { cellLength: 2 * cell.cellLength });
  const compared = (measure: (each: Cell) => number, direction: 1 | -1): Finding => {
    const [before, after] = [measure(usual), measure(longer)];
    return finding([before, after], direction * (after - before) > 0);
  };
  const saturated = publishedWindow(vary(usual, { michaelisConstant: 1 }), 10);
  const elsewhere = bistableWindow(vary(promoting, { rescueRate: 0.5, microtubules: 10 }));
  return {
    ...features("flyvbjerg", vary(cell, { catastropheModel: "flyvbjerg" })),
    ...features("longer", longer),
    "longer-steeper": compared((each) => steepness(each, 1), 1),
    "longer-bimodal-narrower": compared((each) => widthOf(bimodalWindow(each, { rac: 1 })), -1),
    "longer-bistable-narrower": compared((each) => widthOf(publishedWindow(each, 10)), -1),
    ...features("michaelis", vary(cell, { michaelisConstant: 10 })),
    "saturation-closes-window": { computed: inWords(saturated), holds: saturated === null },
    "catastrophe-bistable-elsewhere": { computed: inWords(elsewhere), holds: elsewhere !== null },
  };
}
