import { basename, extname, join } from 'node:path';
import { readOutline } from '../../front/bl/documentation.ts';
import { writeMarkdown } from '../../interface/markdown.ts';
import { Compilation, realSourcePath } from '../compilation.ts';
import type { Host } from '../host.ts';
import { prepareOutput, writeText } from '../outputs/files.ts';
import type { BuildRequest } from '../request.ts';

/** Writes one Markdown page into `folder` for each of the request's files. */
export function writeDocumentation(request: BuildRequest, folder: string, host: Host): number {
  const compilation = new Compilation(request, host);
  return compilation.conduct(() => {
    const { sources, diagnostics } = compilation;
    const pages = request.files.map((path) => {
      const file = sources.read(realSourcePath(path), false);
      const [section] = readOutline(file, diagnostics);
      for (const { name, nameSpan, documentation, isPublic } of section.declarations) {
        if (isPublic && documentation.includes('@Incomplete')) {
          diagnostics.warning(nameSpan, `the documentation of '${name}' is marked incomplete`);
        }
      }
      return {
        name: `${basename(file.path, extname(file.path))}.md`,
        text: writeMarkdown(section, basename(file.path)),
      };
    });
    if (compilation.hasErrors) return 1;
    for (const { name, text } of pages) writeText(prepareOutput(compilation, join(folder, name)), text);
    return 0;
  });
}
