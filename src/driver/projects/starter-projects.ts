/** What `braid init` writes: a program of two files, and a test. */
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { BuildError } from '../../source/diagnostic.ts';
import type { Language } from '../languages.ts';
import { writeTextInFolder } from '../outputs/files.ts';
import { BUILD_SCRIPT } from './bl/build-script.ts';
import { buildScript } from './bl/new-project.ts';
import { projectFile } from './c3/new-project.ts';
import { PROJECT_FILES } from './c3/request.ts';
import { MAIN_FILES, OUTPUT_FOLDER } from './main-file.ts';

const IGNORE_FILE = '.gitignore';

const STARTERS: Readonly<Record<Language, (name: string) => Record<string, string>>> = {
  bl: (name) => ({
    [BUILD_SCRIPT]: buildScript(name, OUTPUT_FOLDER),
    'src/main.bl': `#import "std/print"
#load "maths.bl"

main :: fn () s32 {
    print("Hello, World! 6 squared is %.\\n", square(6));
    return 0;
}
`,
    'src/maths.bl': `square :: fn (n: s32) s32 {
    return n * n;
}
`,
    'tests/maths.test.bl': `#import "std/test"
#load "../src/maths.bl"

squares :: fn () #test {
    test_eq(square(3), 9);
}
`,
  }),
  btb: () => ({
    'src/main.btb': `#import "Logger"
#import "./maths.btb"

fn main() -> i32 {
    log("Hello, World! 6 squared is ", square(6), ".")
    return 0
}
`,
    'src/maths.btb': `fn square(n: i32) -> i32 {
    return n * n
}
`,
    'tests/maths.test.btb': `#import "./../src/maths.btb"

@TEST_CASE(squares)
_test square(3); 9;
`,
  }),
  c3: (name) => ({
    [PROJECT_FILES[0]]: projectFile(name, 'executable'),
    'src/main.c3': `module app;
import std::io, maths;

fn void main()
{
\tio::printfn("Hello, World! 6 squared is %d.", maths::square(6));
}
`,
    'src/maths.c3': `module maths;

fn int square(int n) => n * n;
`,
    'test/maths_test.c3': `module maths_test;
import maths;

fn void squares() @test
{
\ttest::eq(maths::square(3), 9);
}
`,
  }),
};

/** Writes nothing if it would replace a file, or if the folder has a project. Gives the paths that it wrote. */
export function createStarterProject(language: Language, folder: string): string[] {
  const files = STARTERS[language](basename(resolve(folder)).replace(/[^\p{L}\p{N}_-]+/gu, '_') || 'main');
  const taken = [BUILD_SCRIPT, ...PROJECT_FILES, ...MAIN_FILES, ...Object.keys(files)]
    .map((path) => join(folder, path))
    .find(existsSync);
  if (taken !== undefined) throw new BuildError(`there is a project here already: '${taken}' exists`);
  if (!existsSync(join(folder, IGNORE_FILE))) files[IGNORE_FILE] = `/${OUTPUT_FOLDER}/\n`;
  return Object.entries(files).map(([name, text]) => {
    writeTextInFolder(join(folder, name), text);
    return join(folder, name);
  });
}
