export { agreement } from "./agreement.js";
export { claims } from "./claims.js";
export { file, ranges } from "./data.js";
export { particleRuns } from "./particle-runs.js";
export { survey } from "./survey.js";
export { table, versions } from "./tables.js";
