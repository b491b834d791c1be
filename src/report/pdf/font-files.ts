// Where a system keeps its fonts: fontconfig knows on Linux, and macOS and Windows have usual places.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export interface FontFile {
  readonly path: string;
  /** The PostScript name of the face to prefer in a collection. */
  readonly face?: string;
}

const FONTCONFIG_TIMEOUT_MS = 10_000;

/** Fonts that come with macOS and Windows, which have no fontconfig. Those that cover the most are first. */
const USUAL_FILES = {
  macOsCjk: ['Arial Unicode.ttf', 'Hiragino Sans GB.ttc', 'STHeiti Light.ttc', 'AppleSDGothicNeo.ttc'],
  macOsOthers: ['Kohinoor.ttc', 'Thonburi.ttc'],
  windowsCjk: ['msyh.ttc', 'YuGothR.ttc', 'msgothic.ttc', 'malgun.ttf', 'simsun.ttc'],
  windowsOthers: ['Nirmala.ttf', 'Nirmala.ttc', 'LeelawUI.ttf', 'ebrima.ttf', 'seguisym.ttf'],
};

function usualFolders(): string[] {
  if (process.platform === 'win32') return [join(process.env.WINDIR ?? 'C:\\Windows', 'Fonts')];
  if (process.platform !== 'darwin') return [];
  const system = '/System/Library/Fonts';
  return [join(system, 'Supplemental'), system, '/Library/Fonts', join(homedir(), 'Library/Fonts')];
}

/** Nothing where the program is not installed. */
function askFontconfig(program: string, pattern: string): FontFile[] {
  const options = { encoding: 'utf8', timeout: FONTCONFIG_TIMEOUT_MS } as const;
  const { stdout } = spawnSync(program, ['--format', '%{file}\t%{postscriptname}\n', pattern], options);
  const lines = (stdout ?? '').split('\n').filter(Boolean);
  return lines.map((line) => line.split('\t')).map(([path, face]) => ({ path, face }));
}

/** The system's fonts that may have a character, best first. Each search runs only if those before it fail. */
export function* systemFontFiles(codePoint: number): Generator<FontFile> {
  const charset = `:charset=${codePoint.toString(16)}`;
  yield* askFontconfig('fc-match', `sans-serif${charset}`);
  yield* askFontconfig('fc-list', charset);
  const names = Object.values(USUAL_FILES).flat();
  const paths = names.flatMap((name) => usualFolders().map((folder) => join(folder, name)));
  yield* paths.filter((path) => existsSync(path)).map((path) => ({ path }));
}
