import type { FrontEndOptions } from '../shared/front-end.ts';

/** What a build says that only BTB understands. */
export interface BtbSettings {
  /** Searched by `#import` and `#load`. */
  importDirectories: string[];
  /** Defined, empty, in every file. */
  macros: string[];
  linker: 'gcc' | 'clang' | 'msvc';
}

export function defaultBtbSettings(): BtbSettings {
  return { importDirectories: [], macros: [], linker: 'gcc' };
}

export interface BtbOptions extends FrontEndOptions, Readonly<BtbSettings> {}

const OUTPUT_MACROS = {
  executable: 'BUILD_EXE',
  'shared-library': 'BUILD_DLL',
  'static-library': 'BUILD_LIB',
  object: 'BUILD_OBJ',
};

export function isLinuxX64({ triples }: FrontEndOptions): boolean {
  return /^x86_64-.*linux/.test(triples[0]);
}

/** Whether a crash prints a stack trace. */
export function hasStackTraces(options: FrontEndOptions): boolean {
  return options.isDebug && options.outputKind === 'executable' && isLinuxX64(options);
}

export function predefinedMacros(options: BtbOptions): string[] {
  const [triple] = options.triples;
  const linker = options.linker.toUpperCase();
  return [
    ...(triple.includes('windows') ? ['OS_WINDOWS'] : ['OS_LINUX', 'OS_UNIX']),
    triple.startsWith('x86_64') ? 'ARCH_X64' : 'ARCH_AARCH64',
    OUTPUT_MACROS[options.outputKind],
    `LINKER_${linker}`,
    `LINK_${linker}`,
    ...(hasStackTraces(options) ? ['BRAID_STACK_TRACES'] : []),
    ...options.macros,
  ];
}
