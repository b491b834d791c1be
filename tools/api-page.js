// A TypeDoc plug-in that fits docs/api.md to the manual.
import { Converter } from 'typedoc';
import { MarkdownPageEvent } from 'typedoc-plugin-markdown';

const OPENING = `Everything that \`infostation\` exports, and the types that those mention. [Library](library.md) is the guide, with examples, and the [glossary](glossary.md) has the words.

<!-- "npm run docs" makes this page from the source's comments. -->`;

/** Sections that only repeat a signature, or fields that are listed in place. */
const NEEDLESS_SECTIONS = /^#+ (Parameters|Returns|Extends|Extended by|Overrides)\n\n(.+\n)+\n/gm;

/** What the types of options are derived from. The page lists the options themselves. */
function isOptionMachinery(reflection, context) {
  const file = context.getSymbolFromReflection(reflection)?.declarations[0].getSourceFile().fileName;
  return /_(OPTIONS|CHOICES)$|^LazySchema$/.test(reflection.name) || /\/(read-)?options\.ts$/.test(file);
}

function removeOptionMachinery(context) {
  const { project } = context;
  for (const reflection of [...project.children]) {
    if (isOptionMachinery(reflection, context)) project.removeReflection(reflection);
  }
}

export function load(app) {
  // This must come after the plug-in that adds the types which exports mention.
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, removeOptionMachinery, -1);
  app.renderer.on(MarkdownPageEvent.END, (page) => {
    page.contents = page.contents.replace('\n', `\n\n${OPENING}\n`).replace(NEEDLESS_SECTIONS, '');
  });
}
