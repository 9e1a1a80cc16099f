export { agreement } from "./agreement.js";
export { audit } from "./audit/audit.js";
export { claims } from "./claims.js";
export { criticalCounts } from "./critical-count.js";
export { file, ranges, table, versions } from "./data.js";
export { particleRuns } from "./particle-runs.js";
export { aroundSwitch, ratio } from "./ratios.js";
export { survey } from "./survey.js";
export { switchFigure } from "./switch-figure.js";
