import { renderAsync } from "@resvg/resvg-js";
import sharp from "sharp";
import { fontFamily, fontFiles } from "./fonts.js";

/** The SVG as a PNG with `zoom` pixels to each of its own. A palette makes it a third of the size. */
export async function drawPng(svg: string, zoom: number): Promise<Buffer> {
  // resvg knows only the older keyword, and would blur a heatmap's cells.
  const crisp = svg.replaceAll("image-rendering: pixelated", "image-rendering: optimizeSpeed");
  const { pixels, width, height } = await renderAsync(crisp, {
    background: "white",
    fitTo: { mode: "zoom", value: zoom },
    font: { loadSystemFonts: false, fontFiles, defaultFontFamily: fontFamily, sansSerifFamily: fontFamily },
    logLevel: "off",
  });
  return sharp(pixels, { raw: { width, height, channels: 4 } })
    .removeAlpha()
    .png({ palette: true, colours: 256, dither: 0, effort: 1 })
    .toBuffer();
}
