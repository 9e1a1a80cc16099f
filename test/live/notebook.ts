// A notebook's cell that shows a live cell.
import { join } from "node:path";
import { code, root } from "../notebook/support.js";

export const bistable = { stathminRatio: 0.46, microtubules: 20 };

export const exploring = (options = {}) =>
  code(`import { parameters, show } from "stathmin-feedback";
const { explore } = require(${JSON.stringify(join(root, "dist", "live", "explore.js"))});
await show(explore(parameters(${JSON.stringify(bistable)}), ${JSON.stringify(options)}));`);
