// An .xlsx file is a zip of XML parts (ECMA-376). The parts are read here, since the spreadsheet libraries round long
// integers, or turn errors and formulas with no saved value into empty cells and zeros.
import { posix } from 'node:path';
import { unzipSync, type Unzipped, type UnzipFileFilter } from 'fflate';
import sax from 'sax';
import { InputError, messageOf } from '../../model/errors.js';
import { enforceLimit } from '../../model/limits.js';

type Relation = { id?: string; kind: string; path: string };
export type Attributes = Readonly<Partial<Record<string, string>>>;

interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

export function damaged(cause: string): InputError {
  return new InputError(`this zip file is not a whole .xlsx workbook (${cause.split('\n')[0].slice(0, 80)})`);
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

const keyOf = (path: string): string => path.replaceAll('\\', '/').toLowerCase();

/** A part is unpacked only when it is read, and only then counts toward the limit on a workbook's size. */
export class Package {
  private readonly sizes = new Map<string, number>();
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {
    // The filter sees the name and size of every part, and lets none be unpacked.
    this.unzip(({ name, originalSize }) => {
      this.sizes.set(keyOf(name), this.sizeOf(name) + originalSize);
      return false;
    });
  }

  has(path: string): boolean {
    return this.sizes.has(keyOf(path));
  }

  sizeOf(path: string): number {
    return this.sizes.get(keyOf(path)) ?? 0;
  }

  /** Tags and attributes come without their namespace prefixes. */
  visit(path: string, visitor: XmlVisitor): void {
    enforceLimit('workbookBytes', this.unpacked + this.sizeOf(path));
    this.unpacked += this.sizeOf(path);
    const part = Object.values(this.unzip(({ name }) => keyOf(name) === keyOf(path))).at(-1);
    if (!part) throw damaged(`it has no ${path}`);
    const parser = sax.parser(true, { position: false });
    parser.onerror = (error) => {
      throw damaged(`${path}: ${error.message}`);
    };
    parser.onopentag = ({ name, attributes }) => {
      const given = attributes as Record<string, string>;
      for (const key in given) if (key.includes(':')) given[localName(key)] = given[key];
      visitor.open?.(localName(name), given);
    };
    parser.onclosetag = (name) => visitor.close?.(localName(name));
    parser.ontext = (content) => visitor.text?.(content);
    parser.oncdata = parser.ontext;
    parser.write(new TextDecoder(part[0] === 0xff ? 'utf-16le' : 'utf-8').decode(part)).close();
  }

  /** The parts that a part refers to. A kind is the last word of a type, such as "worksheet". */
  relationsOf(path: string): Relation[] {
    const folder = posix.dirname(path);
    const relations: Relation[] = [];
    this.visit(posix.join(folder, '_rels', `${posix.basename(path)}.rels`), {
      open(tag, { Id, Type = '', Target = '' }) {
        const target = Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target);
        if (tag === 'Relationship') relations.push({ id: Id, kind: posix.basename(Type), path: target });
      },
    });
    return relations;
  }

  private unzip(filter: UnzipFileFilter): Unzipped {
    try {
      return unzipSync(this.bytes, { filter });
    } catch (error) {
      throw damaged(messageOf(error));
    }
  }
}
