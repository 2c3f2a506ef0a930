import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError } from '../../../source/diagnostic.ts';
import { isFolder } from '../../../system/file-status.ts';
import type { Host } from '../../host.ts';
import { writeTextInFolder } from '../../outputs/files.ts';
import { TARGETS } from '../../targets.ts';

export function createProject(name: string, parent: string, template: string, host: Host): void {
  const module = moduleName(name);
  const folders = ['build', 'docs', 'lib', 'resources', 'scripts', 'test'].map((folder) => [`${folder}/.gitkeep`, '']);
  const program = `import std::io;\n\nfn int main(String[] args)\n{\n\tio::printn("Hello, World!");\n\treturn 0;\n}\n`;
  const library = 'fn int add(int a, int b) @export\n{\n\treturn a + b;\n}\n';
  create(join(parent, name), {
    'project.json': projectFile(name, template === 'exe' ? 'executable' : template),
    'src/main.c3': `module ${module};\n${template === 'exe' ? program : `\n${library}`}`,
    'README.md': `# ${name}\n`,
    '.gitignore': '/build/\n',
    ...Object.fromEntries(folders),
  });
  host.print(`Created the project '${name}'. Build it with 'c3c build' in its folder.\n`);
}

export function createLibrary(name: string, parent: string, host: Host): void {
  const forTarget = { dependencies: [], 'linked-libraries': [], 'link-args': [] };
  const targets = Object.fromEntries(TARGETS.map((target) => [target.name, forTarget]));
  create(join(parent, `${name}.c3l`), {
    'manifest.json': `${JSON.stringify({ provides: name, 'linklib-dir': 'linked-libs', targets }, null, 2)}\n`,
    [`${name}.c3i`]: `module ${moduleName(name)};\n`,
    'README.md': `# ${name}\n`,
  });
  host.print(`Created the library '${name}' in ${name}.c3l.\n`);
}

export function projectFile(name: string, type: string): string {
  return `{
  "version": "0.1.0",
  "sources": [ "src/**" ],
  // Compiled only for tests.
  "test-sources": [ "test/**" ],
  // The .c3l libraries to use, and the folders that hold them.
  "dependencies": [ ],
  "dependency-search-paths": [ "lib" ],
  "output": "build",
  // O0 builds fastest. O1 optimizes, and O2 and above also drop the run-time checks.
  "opt": "O0",
  "targets": {
    "${name}": {
      "type": "${type}",
    },
  },
}
`;
}

function moduleName(name: string): string {
  if (/^[A-Za-z]\w*$/.test(name)) return name.toLowerCase();
  throw new BuildError(
    `'${name}' cannot name a project`,
    'use letters, digits and underscores, and start with a letter',
  );
}

/** It replaces nothing. */
function create(folder: string, files: Readonly<Record<string, string>>): void {
  if (existsSync(folder) && (!isFolder(folder) || readdirSync(folder).length > 0)) {
    throw new BuildError(`'${folder}' exists already`);
  }
  for (const [name, text] of Object.entries(files)) writeTextInFolder(join(folder, name), text);
}
