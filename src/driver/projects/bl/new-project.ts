import { existsSync } from 'node:fs';
import { BuildError } from '../../../source/diagnostic.ts';
import { Compilation } from '../../compilation.ts';
import type { Host } from '../../host.ts';
import { prepareOutput, writeText } from '../../outputs/files.ts';
import { defaultRequest } from '../../request.ts';
import { BUILD_SCRIPT } from './build-script.ts';

const MAIN_SOURCE = `#import "std/print"

main :: fn () s32 {
    print("Hello World!\\n");
    return 0;
}
`;

export function buildScript(name: string, outputFolder: string): string {
  return `build :: fn () #build_entry {
    program :: add_executable("${name.replace(/["\\]/g, '\\$&')}");
    set_output_dir(program, "${outputFolder}");
    add_unit(program, "src/main.bl");
    compile(program);
}
`;
}

/** Starts a BL project in the working directory. It replaces nothing. */
export function createProject(name: string, host: Host): number {
  const files = { [BUILD_SCRIPT]: buildScript(name, 'bin'), 'src/main.bl': MAIN_SOURCE };
  const compilation = new Compilation(defaultRequest(), host);
  return compilation.conduct(() => {
    const existing = Object.keys(files).find((path) => existsSync(path));
    if (existing !== undefined) throw new BuildError(`there is a project here already: '${existing}' exists`);
    for (const [path, text] of Object.entries(files).reverse()) writeText(prepareOutput(compilation, path), text);
    host.print(`Created ${Object.keys(files).join(' and ')}. Build the project with 'blc -build'.\n`);
    return 0;
  });
}
