// Finds a font for each character of a PDF: DejaVu Sans, else the font that the user names, else one of the system.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import { at, InputError } from '../../model/errors.js';
import { withFile } from '../../system/files.js';
import { codePointName } from '../labels.js';
import { systemFontFiles, type FontFile } from './font-files.js';

/** PDF's standard fonts cover only Western Europe. */
const MAIN_PATH = createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
const FONT_VARIABLE = 'INFOSTATION_FONT';
const OUTLINE_TABLES = ['glyf', 'CFF '];
const COLOR_TABLES = ['COLR', 'CBDT', 'sbix'];
/** Such as variation selectors, which would be boxes in a font that lacks them. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const MOST_NAMED_IN_WARNING = 8;

/** Color and bitmap fonts, such as most emoji, cannot be embedded. */
function isEmbeddable(font: Font): boolean {
  const { tables } = (font as unknown as { directory: { tables: object } }).directory;
  // If the file is damaged, looking up a glyph fails here and not half way through a PDF.
  font.glyphForCodePoint(0x20);
  return OUTLINE_TABLES.some((table) => table in tables) && !COLOR_TABLES.some((table) => table in tables);
}

function readFaces(path: string): Font[] {
  const bytes = withFile(path, () => readFileSync(path));
  try {
    const content = create(bytes);
    return ('fonts' in content ? content.fonts : [content]).filter(isEmbeddable);
  } catch {
    throw new InputError(`${path}: this is not a .ttf, .otf or .ttc font`);
  }
}

const facesByPath = new Map<string, Font[]>();

/** The faces in a file that a PDF can embed, the preferred one first. */
function facesOf({ path, face }: FontFile): Font[] {
  if (!facesByPath.has(path)) facesByPath.set(path, readFaces(path));
  const rankOf = (font: Font): number => (font.postscriptName === face ? 0 : 1);
  return facesByPath.get(path)!.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function usersFonts(): Font[] {
  const path = process.env[FONT_VARIABLE];
  if (!path) return [];
  const faces = at(FONT_VARIABLE, () => facesOf({ path }));
  if (faces.length === 0)
    throw new InputError(`${FONT_VARIABLE}: ${path}: this font has no plain outlines that a PDF can embed`);
  return faces;
}

function searchSystem(codePoint: number): Font | undefined {
  for (const file of systemFontFiles(codePoint)) {
    try {
      const font = facesOf(file).find((face) => face.hasGlyphForCodePoint(codePoint));
      if (font) return font;
    } catch (error) {
      // A system may list fonts in formats that cannot be read here.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** What each search found, by code point. A search starts other programs, so none is repeated. */
const searched = new Map<number, Font | undefined>();

function systemFontFor(codePoint: number): Font | undefined {
  for (const font of new Set(searched.values())) if (font?.hasGlyphForCodePoint(codePoint)) return font;
  if (!searched.has(codePoint)) searched.set(codePoint, searchSystem(codePoint));
  return searched.get(codePoint);
}

function adviceFor(character: string): string {
  if (/[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}]/u.test(character))
    return 'a CJK font such as Noto Sans CJK (fonts-noto-cjk on Debian)';
  if (/\p{Extended_Pictographic}/u.test(character)) return 'a black-and-white emoji font such as Noto Emoji';
  return 'a font for that script, such as one of the Noto Sans family (fonts-noto-core on Debian)';
}

/** Laying out a word is slow, and figures have many in common, so all PDFs share PDFKit's cache of them. */
const registered = new Map<Font, { name: string; layoutCache: object }>();

/** Makes a font the document's current one. PDFKit's types show neither that it takes an opened font, nor its cache. */
export function selectFont(pdf: PDFKit.PDFDocument, font: Font): PDFKit.PDFDocument {
  if (!registered.has(font))
    registered.set(font, { name: `font-${registered.size}`, layoutCache: Object.create(null) });
  const { name, layoutCache } = registered.get(font)!;
  pdf.registerFont(name, font as unknown as Buffer).font(name);
  (pdf as unknown as { _font: { layoutCache?: object } })._font.layoutCache = layoutCache;
  return pdf;
}

/** The fonts of one PDF. */
export class FontChooser {
  private readonly main = facesOf({ path: MAIN_PATH })[0];
  private readonly usersFonts = usersFonts();
  private readonly missing = new Set<string>();

  /** Splits a text wherever it needs another font. */
  runsOf(text: string): { font: Font; text: string }[] {
    const runs: { font: Font; text: string }[] = [];
    let followsBox = false;
    for (const character of text) {
      const font = this.fontFor(character);
      if (!font) continue;
      // PDFKit gives the box of a missing character too much room, so what follows it is placed anew.
      if (runs.at(-1)?.font === font && !followsBox) runs.at(-1)!.text += character;
      else runs.push({ font, text: character });
      followsBox = this.missing.has(character);
    }
    return runs;
  }

  /** What to tell the user, if a character so far had no font. */
  warning(): string | undefined {
    const missing = [...this.missing];
    if (missing.length === 0) return undefined;
    const named = missing.slice(0, MOST_NAMED_IN_WARNING).map((one) => `${one} (${codePointName(one)})`);
    const more = missing.length > named.length ? ` and ${missing.length - named.length} more` : '';
    const advice = `install ${[...new Set(missing.map(adviceFor))].join(' and ')}, or set ${FONT_VARIABLE} to a .ttf, .otf or .ttc file that has them`;
    return `no font was found for ${named.join(', ')}${more}, so the PDF has boxes there; ${advice}`;
  }

  /** Undefined for a character that is better left out. One that no font has is a box in the main font. */
  private fontFor(character: string): Font | undefined {
    const codePoint = character.codePointAt(0)!;
    if (character <= '~' || this.main.hasGlyphForCodePoint(codePoint)) return this.main;
    if (INVISIBLE.test(character)) return undefined;
    const font =
      this.usersFonts.find((face) => face.hasGlyphForCodePoint(codePoint)) ?? systemFontFor(codePoint);
    if (!font) this.missing.add(character);
    return font ?? this.main;
  }
}
