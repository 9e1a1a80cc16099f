import { lettering } from "../drawing/marks.js";

export const style = `
:host { all: initial; display: block; max-width: 900px; container-type: inline-size; color-scheme: light; }
section { padding: 4px; background: #fff; color: #222; font: 14px/1.4 system-ui, "DejaVu Sans", sans-serif; }
svg { display: block; width: 100%; ${lettering}; }
.row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 12px; margin: 6px 0; }
.sliders { display: grid; grid-template-columns: 1fr 1fr; gap: 0 24px; }
.sliders label { display: flex; flex-direction: column; justify-content: end; font-size: 13px; }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(250px, 1fr)); }
input { width: 100%; height: 26px; margin: 0; accent-color: #0072b2; touch-action: pan-y; }
button, select { min-height: 30px; font: inherit; }
button { min-width: 70px; cursor: pointer; }
sub { line-height: 0; }
.reading { margin: 0; font-size: 13px; font-variant-numeric: tabular-nums; text-align: center; }
.warning { margin: 0; color: #8a1c00; }
code { flex: 1 1 200px; font-size: 12px; overflow-wrap: anywhere; user-select: all; }
@container (max-width: 480px) { .sliders { grid-template-columns: 1fr; } .reading { min-height: 2.8em; } }
@media (pointer: coarse) { input, button, select { min-height: 40px; } }`;
