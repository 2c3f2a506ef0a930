/** What a BL build script says of its targets. It is not run: only calls with literal arguments are understood. */
import { dirname, resolve } from 'node:path';
import type { EditedProgram } from '../analysis/questions.ts';

const SETTING = /\b(add_unit|set_module_dir|add_bool_constant)\s*\(\s*(\w+)\s*,\s*"([^"]*)"\s*(?:,\s*(\w+))?/;
const NEW_TARGET = /\b(\w+)\s*:[:=]\s*add_/;
const CALL = new RegExp(`${SETTING.source}|${NEW_TARGET.source}`, 'g');

interface Target {
  readonly files: string[];
  readonly constants: Record<string, boolean>;
  moduleDirectory?: string;
}

/** A target whose files are computed has none here. */
export function scriptPrograms(path: string, script: string): EditedProgram[] {
  const folder = dirname(path);
  const targets: Target[] = [];
  const byVariable = new Map<string, Target>();
  for (const [, callee, variable, text, value, declared] of script.matchAll(CALL)) {
    if (declared !== undefined) {
      byVariable.delete(declared);
      continue;
    }
    let target = byVariable.get(variable);
    if (target === undefined) {
      target = { files: [], constants: {} };
      byVariable.set(variable, target);
      targets.push(target);
    }
    if (callee === 'add_unit') target.files.push(resolve(folder, text));
    else if (callee === 'set_module_dir') target.moduleDirectory = resolve(folder, text);
    else target.constants[text] = value === 'true';
  }
  return targets.map((target) => ({ language: 'bl', folder, ...target }));
}
