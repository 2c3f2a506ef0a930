/** What each field of a build script's `Target` and `BuilderOptions` means to the driver. */
import { join, resolve } from 'node:path';
import type { BlSettings } from '../../../front/bl/options.ts';
import { BuildError } from '../../../source/diagnostic.ts';
import type { Host, Preferences } from '../../host.ts';
import { ASSERT_MODES, BUILD_MODES, type BuildRequest } from '../../request.ts';
import { triplesFor } from '../../targets.ts';
import { blcTestSettings } from '../../testing/settings.ts';
import { splitWords } from '../words.ts';

interface Setting<Subject> {
  get(subject: Subject): number | boolean;
  set(subject: Subject, value: number, host: Host): void;
}

type FlagOf<Subject> = { [Key in keyof Subject]: Subject[Key] extends boolean ? Key : never }[keyof Subject];

function flag<Subject>(key: FlagOf<Subject>): Setting<Subject> {
  return {
    get: (subject) => subject[key] as boolean,
    set: (subject, value) => Object.assign(subject as object, { [key]: value !== 0 }),
  };
}

/** An enum whose values index `choices`. */
function choice<Subject, Key extends keyof Subject & string>(
  key: Key,
  choices: readonly Subject[Key][],
): Setting<Subject> {
  return {
    get: (subject) => choices.indexOf(subject[key]),
    set(subject, value) {
      if (!(value in choices)) throw new BuildError(`the build script gave a target the invalid ${key} ${value}`);
      subject[key] = choices[value];
    },
  };
}

function ofBl(setting: Setting<BlSettings>): Setting<BuildRequest> {
  return { get: ({ bl }) => setting.get(bl), set: ({ bl }, value, host) => setting.set(bl, value, host) };
}

function member<Item>(pick: (request: BuildRequest) => Set<Item>, item: Item): Setting<BuildRequest> {
  return {
    get: (request) => pick(request).has(item),
    set: (request, value) => (value === 0 ? pick(request).delete(item) : pick(request).add(item)),
  };
}

const STAGES: readonly BuildRequest['lastStage'][] = ['syntax', 'check', 'emit', 'link'];

/** Of several such flags the earliest stage wins. */
function stopsAfter(stage: BuildRequest['lastStage']): Setting<BuildRequest> {
  return {
    get: (request) => request.lastStage === stage,
    set(request, value) {
      if (value !== 0 && STAGES.indexOf(stage) < STAGES.indexOf(request.lastStage)) request.lastStage = stage;
    },
  };
}

/** Why some settings of BL's own compiler mean nothing here. */
export const NOT_APPLICABLE = {
  debugger:
    "compile-time code runs natively, so there is no interpreter to debug; debug the program's own run with gdb",
  registerSplit: 'structs are always passed as the C ABI says',
  experimentalTargets: 'there are no experimental targets',
  scopeGraph: 'there is no scope graph to print',
  legacyColors: 'colour is always written as ANSI codes',
} as const;

function meaningless<Subject>(name: string, usual: number, reason: string): Setting<Subject> {
  return {
    get: () => usual,
    set: (_, value, host) => value !== usual && host.warn(`'${name}' has no effect in Braid: ${reason}`),
  };
}

/** What it asks for is always so, or is a detail of another setting. */
function satisfied<Subject>(): Setting<Subject> {
  return { get: () => 0, set: () => {} };
}

const TARGET_FIELDS: Readonly<Record<string, Setting<BuildRequest>>> = {
  kind: choice('kind', ['executable', 'shared-library']),
  build_mode: choice('mode', BUILD_MODES),
  assert_mode: choice('asserts', ASSERT_MODES),
  import_policy: ofBl(choice('importPolicy', ['system', 'bundle', 'bundle-latest'])),
  debug_info_kind: flag('usesCodeView'),
  verify_llvm: flag('verifiesIr'),
  no_api: ofBl(flag('hidesLibrary')),
  copy_dependencies: flag('copiesDependencies'),
  run_tests: {
    get: (request) => request.tests !== null,
    set(request, value) {
      request.tests = value === 0 ? null : { ...blcTestSettings(), ...request.tests, report: 'blc' };
    },
  },
  tests_minimal_output: {
    get: (request) => request.tests?.report === 'blc without summary',
    set({ tests }, value) {
      if (value !== 0 && tests !== null) tests.report = 'blc without summary';
    },
  },
  run: {
    get: () => false,
    set: (request, value) => Object.assign(request, { scriptArguments: value === 0 ? null : [request.output] }),
  },
  print_tokens: member((request) => request.dumps, 'tokens'),
  print_ast: member((request) => request.dumps, 'syntax'),
  emit_llvm: member((request) => request.emits, 'llvm'),
  emit_asm: member((request) => request.emits, 'assembly'),
  emit_mir: member((request) => request.emits, 'ir'),
  no_bin: stopsAfter('emit'),
  no_llvm: stopsAfter('check'),
  no_analyze: stopsAfter('syntax'),
  syntax_only: stopsAfter('syntax'),
  x64: satisfied(),
  print_scopes_mode: satisfied(),
  print_scopes: meaningless('print_scopes', 0, NOT_APPLICABLE.scopeGraph),
  register_split: meaningless('register_split', 1, NOT_APPLICABLE.registerSplit),
  vmdbg_enabled: meaningless('vmdbg_enabled', 0, NOT_APPLICABLE.debugger),
  vmdbg_break_on: meaningless('vmdbg_break_on', -1, NOT_APPLICABLE.debugger),
  enable_experimental_targets: meaningless('enable_experimental_targets', 0, NOT_APPLICABLE.experimentalTargets),
};

const BUILDER_OPTIONS: Readonly<Record<string, Setting<Preferences>>> = {
  verbose: flag('verbose'),
  no_color: flag('noColor'),
  silent: flag('silent'),
  no_warning: flag('noWarnings'),
  full_path_reports: flag('fullPaths'),
  no_usage_check: flag('noUsageCheck'),
  stats: flag('stats'),
  error_limit: {
    get: (preferences) => preferences.errorLimit,
    set: (preferences, errorLimit) => Object.assign(preferences, { errorLimit }),
  },
  no_jobs: satisfied(),
  do_cleanup_when_done: satisfied(),
  legacy_colors: meaningless('legacy_colors', 0, NOT_APPLICABLE.legacyColors),
  enable_experimental_targets: meaningless('enable_experimental_targets', 0, NOT_APPLICABLE.experimentalTargets),
};

const TARGET_TEXTS: Readonly<Record<string, (request: BuildRequest, text: string) => unknown>> = {
  name: (request, output) => Object.assign(request, { output }),
  output_dir: (request, folder) => Object.assign(request, { output: join(folder, request.output) }),
  module_dir: (request, moduleDirectory) => Object.assign(request.bl, { moduleDirectory }),
  triple: (request, triple) => Object.assign(request, { triple }),
  unit: (request, path) => request.files.push(path),
  lib_path: (request, path) => request.libraryPaths.push(path),
  library: (request, name) => request.libraries.push(name),
  linker_options: (request, options) => request.linkerOptions.push(...splitWords(options)),
  true_constant: (request, name) => request.bl.constants.set(name, true),
  false_constant: (request, name) => request.bl.constants.set(name, false),
};

/** Keys are `target.FIELD` or `options.FIELD`. A target is read from the defaults, and written to the next build. */
export class ScriptSettings {
  private pending: BuildRequest;

  constructor(
    private readonly defaults: BuildRequest,
    private readonly host: Host,
  ) {
    this.pending = this.blankTarget();
  }

  getNumber(key: string): number {
    const [owner, field] = key.split('.');
    if (owner === 'options') return Number(known(BUILDER_OPTIONS, field).get(this.host.preferences));
    return Number(known(TARGET_FIELDS, field).get(this.defaults));
  }

  setNumber(key: string, value: number): void {
    const [owner, field] = key.split('.');
    if (owner === 'options') known(BUILDER_OPTIONS, field).set(this.host.preferences, value, this.host);
    else known(TARGET_FIELDS, field).set(this.pending, value, this.host);
  }

  getText(key: string, argument: string): string {
    const texts = {
      absolute_path: resolve(argument),
      library_dir: join(this.host.libraryRoot, 'bl'),
      triple: triplesFor(this.defaults.triple)[0],
    };
    return known(texts, key);
  }

  addText(key: string, text: string): void {
    known(TARGET_TEXTS, key)(this.pending, text);
  }

  takeTarget(): BuildRequest {
    const target = this.pending;
    this.pending = this.blankTarget();
    return target;
  }

  private blankTarget(): BuildRequest {
    return { ...structuredClone(this.defaults), files: [], lastStage: 'link' };
  }
}

function known<Entry>(table: Readonly<Record<string, Entry>>, key: string): Entry {
  if (Object.hasOwn(table, key)) return table[key];
  throw new BuildError(`the build script's library sent the unknown setting '${key}'`);
}
