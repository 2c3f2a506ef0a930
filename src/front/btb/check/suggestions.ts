/** Help for a name that nothing in sight declares. Only an error loads it. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { adviceAt, synonymIn } from '../../shared/habits.ts';
import { didYouMean } from '../../shared/wording.ts';
import type { NameNode } from '../syntax/ast.ts';
import type { Context } from './context.ts';

export function suggest({ checker }: Context, node: NameNode, namesInSight: Iterable<string>): string | null {
  const { text } = node.data;
  const { moduleFolder, options } = checker.loader.store;
  const habit = adviceAt('BTB', options.sources.fileOf(node.start), node.start);
  if (habit !== null) return habit;
  const module = node.left === null ? moduleDeclaring(moduleFolder, text) : undefined;
  if (module !== undefined) return `it is in the library: add #import "${module}"`;
  return synonymIn('BTB', text) ?? didYouMean(text, namesInSight);
}

/** A module is `X.btb` with the files in `X/`. Its public declarations start their lines. */
function moduleDeclaring(folder: string, name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const declaration = new RegExp(`^(fn|struct|enum|global|#macro) (@(?!hide)\\S+ )*${name}\\b`, 'm');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    /^[A-Z].*\.btb$/.test(path),
  );
  return paths
    .sort()
    .find((path) => declaration.test(readFileSync(join(folder, path), 'utf8')))
    ?.split(/[./]/)[0];
}
