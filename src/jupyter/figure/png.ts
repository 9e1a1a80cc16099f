import { renderAsync } from "@resvg/resvg-js";
import sharp from "sharp";
import { fontFamily, fontFiles } from "./fonts.js";

/** The SVG as a PNG with `zoom` pixels to each of its own. A palette makes it a third of the size. */
export async function drawPng(svg: string, zoom: number, colours: number): Promise<Buffer> {
  const image = await renderAsync(svg, {
    background: "white",
    fitTo: { mode: "zoom", value: zoom },
    font: { loadSystemFonts: false, fontFiles, defaultFontFamily: fontFamily, sansSerifFamily: fontFamily },
    logLevel: "off",
  });
  const { pixels, width, height } = image;
  return sharp(pixels, { raw: { width, height, channels: 4 } })
    .removeAlpha()
    .png({ palette: true, colours, dither: 0, effort: 1 })
    .toBuffer();
}
