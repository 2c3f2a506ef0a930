import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { readInterface } from '../front/bl/documentation.ts';
import { writeMarkdown } from '../interface/markdown.ts';
import { BuildError, describeSystemError } from '../source/diagnostic.ts';
import { Compilation, realSourcePath } from './compilation.ts';
import type { Host } from './host.ts';
import { prepareOutput, writeText } from './outputs.ts';
import type { BuildRequest } from './request.ts';

/** Writes one Markdown page into `folder` for each of the request's files. */
export function writeDocumentation(request: BuildRequest, folder: string, host: Host): number {
  const compilation = new Compilation(request, host);
  return compilation.conduct(() => {
    const modules = request.files.map((path) =>
      readInterface(compilation.sources.add(realSourcePath(path), read(path), false), compilation.diagnostics),
    );
    if (compilation.hasErrors) return 1;
    for (const module of modules) {
      const page = `${basename(module.fileName, extname(module.fileName))}.md`;
      writeText(prepareOutput(compilation, join(folder, page)), writeMarkdown(module));
    }
    return 0;
  });
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new BuildError(`cannot read '${path}': ${describeSystemError(error)}`);
  }
}
