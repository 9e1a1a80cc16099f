// The typefaces of static figures. They come from packages, so that figures are the same on every machine.
import { type Font, openSync } from "fontkit";

export interface FontStyle {
  /** A CSS list of families, of which the first decides. */
  family: string;
  bold: boolean;
  italic: boolean;
}

export interface Face {
  file: string;
  font: Font;
}

// Each list is regular, bold, italic and both.
const dejaVu = ["", "-Bold", "-Oblique", "-BoldOblique"].map(
  (face) => `dejavu-fonts-ttf/ttf/DejaVuSans${face}.ttf`,
);
const arimo = ["400Regular", "700Bold", "400Regular_Italic", "700Bold_Italic"].map(
  (face) => `@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`,
);
const hasArialMetrics = /^\W*(arial|arimo|helvetica|liberation sans)/i;

const opened = new Map<string, Face>();

function open(name: string): Face {
  if (!opened.has(name)) {
    const file = require.resolve(name);
    opened.set(name, { file, font: openSync(file) as Font });
  }
  return opened.get(name)!;
}

export const hasCharacter = ({ font }: Face, character: string): boolean =>
  font.hasGlyphForCodePoint(character.codePointAt(0)!);

/** The face that sets a character. DejaVu Sans has the most, and lends them to the others. */
export function faceOf({ family, bold, italic }: FontStyle, character: string = " "): Face {
  const index = (bold ? 1 : 0) + (italic ? 2 : 0);
  const wanted = (hasArialMetrics.test(family) ? arimo : dejaVu)[index];
  return open(
    [wanted, dejaVu[index], dejaVu[0]].find((name) => hasCharacter(open(name), character)) ?? wanted,
  );
}
