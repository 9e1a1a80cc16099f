/** The one typeface of static figures. It comes from a package, so that they are the same on every machine. */
export const fontFamily = "DejaVu Sans";

export const fontFiles: string[] = ["", "-Bold", "-Oblique", "-BoldOblique"].map((face) =>
  require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${face}.ttf`),
);
