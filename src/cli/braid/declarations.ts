/** Which declaration files `braid build` writes beside a library. */
import type { Language } from '../../driver/languages.ts';
import { BTB_DECLARATIONS, type BuildRequest, type DeclarationFile } from '../../driver/request.ts';
import { BuildError } from '../../source/diagnostic.ts';

const FILES: readonly DeclarationFile[] = [
  { form: 'c', folder: null, suffix: '.h' },
  { form: 'bl', folder: null, suffix: '_decl.bl' },
  { form: 'btb', folder: null, suffix: '_decl.btb' },
  { form: 'c3', folder: null, suffix: '.c3i' },
];

/** As each language's own compiler writes them. */
export const USUAL_DECLARATIONS: Readonly<Record<Language, readonly DeclarationFile[]>> = {
  bl: [],
  btb: BTB_DECLARATIONS,
  c3: FILES.filter(({ form }) => form === 'c'),
};

/** Adds those that `--declarations` asks for. */
export function withDeclarations(request: BuildRequest, lists: readonly string[] = []): BuildRequest {
  const asked = lists.flatMap((list) => list.split(','));
  const unknown = asked.find((name) => name !== 'all' && !FILES.some(({ form }) => form === name));
  if (unknown !== undefined) {
    throw new BuildError(`cannot write declarations for '${unknown}'`, 'choose from c, bl, btb, c3 and all');
  }
  if (asked.length > 0 && request.kind === 'executable') {
    throw new BuildError("'--declarations' is for a library", "add '--shared' or '--static'");
  }
  const added = FILES.filter(({ form }) => asked.includes(form) || asked.includes('all')).filter(
    ({ form }) => !request.declarations.some((usual) => usual.form === form),
  );
  return { ...request, declarations: [...request.declarations, ...added] };
}
