export { band, colors, course, line, mark, points, shade } from "./layers.js";
export { inset, panels } from "./panels.js";
export { ratios } from "./ratios.js";
export { schematic } from "./schematic.js";
export { slider } from "./slider.js";
