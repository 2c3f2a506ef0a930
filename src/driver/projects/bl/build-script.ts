/**
 * Runs `build.bl` inside the compiler. The script's side, `lib/bl/build`, keeps the targets; to compile one it sends
 * its fields and lists here by name, so neither side depends on the layout of the other's structs.
 */
import { existsSync } from 'node:fs';
import type { ComptimeResult } from '../../../comptime/session.ts';
import { BuildError, NO_SPAN } from '../../../source/diagnostic.ts';
import { build } from '../../build.ts';
import { Compilation } from '../../compilation.ts';
import type { Host } from '../../host.ts';
import { loadBl } from '../../languages.ts';
import { type BuildRequest, defaultRequest } from '../../request.ts';
import { ScriptSettings } from './build-settings.ts';

export const BUILD_SCRIPT = 'build.bl';

/** New targets start from `defaults`. The status is not 0 if any target failed, even where the script went on. */
export function runBuildScript(
  defaults: BuildRequest,
  args: readonly string[],
  host: Host,
  buildTarget = build,
): number {
  const request = { ...defaultRequest(), files: [BUILD_SCRIPT], output: BUILD_SCRIPT, scriptArguments: [...args] };
  request.isBuildScript = true;
  request.checksBounds = defaults.checksBounds;
  request.bl.dialect = defaults.bl.dialect;
  request.bl.implicitImports.push('build');
  const compilation = new Compilation(request, host);
  return compilation.conduct(() => {
    if (!existsSync(BUILD_SCRIPT)) throw new BuildError(`there is no ${BUILD_SCRIPT} here`, "'blc -init' makes one");
    let status = 0;
    defineBuildApi(compilation, new ScriptSettings(defaults, host), (target) => {
      const targetStatus = buildTarget(target, host);
      status ||= targetStatus;
      return targetStatus;
    });

    const source = compilation.load(loadBl);
    if (compilation.hasErrors) return 1;
    const entry = source.buildScript(args);
    compilation.finish();
    if (compilation.hasErrors) return 1;
    if (entry === null) {
      const start = compilation.sources.files.find((file) => !file.isLibrary)?.base;
      throw new BuildError(
        "the build script has no '#build_entry' function",
        'add build :: fn () #build_entry {}',
        start,
      );
    }
    compilation.reportSoFar();
    const result = compilation.evaluate(entry);
    if (result.kind === 'value') return status;
    if (result.cause === 'exit') return result.status;
    reportFault(compilation, result);
    return 1;
  });
}

function defineBuildApi(
  { comptime }: Compilation,
  settings: ScriptSettings,
  compile: (target: BuildRequest) => number,
) {
  const text = (pointer: bigint, length: bigint) => comptime.readBytes(pointer, Number(length)).toString();
  const api: Record<string, (args: readonly bigint[]) => number | bigint | undefined> = {
    __braid_get_number: ([key, keyLength]) => settings.getNumber(text(key, keyLength)),
    __braid_set_number: ([key, keyLength, number]) => {
      settings.setNumber(text(key, keyLength), Number(BigInt.asIntN(32, number)));
    },
    __braid_add_text: ([key, keyLength, value, valueLength]) => {
      settings.addText(text(key, keyLength), text(value, valueLength));
    },
    __braid_get_text: ([key, keyLength, argument, argumentLength]) => {
      const bytes = Buffer.from(settings.getText(text(key, keyLength), text(argument, argumentLength)));
      const terminated = comptime.allocate(bytes.length + 1);
      comptime.writeBytes(terminated, bytes);
      return terminated;
    },
    __braid_compile: () => compile(settings.takeTarget()),
  };
  for (const [name, implementation] of Object.entries(api)) {
    comptime.defineHostFunction(name, (args) => BigInt(implementation(args) ?? 0));
  }
}

function reportFault({ diagnostics, sources }: Compilation, fault: Extract<ComptimeResult, { kind: 'fault' }>): void {
  const start = fault.frames.find((frame) => sources.fileOf(frame.position)?.isLibrary === false)?.position;
  diagnostics.error(start === undefined ? NO_SPAN : { start, end: start }, `the build script failed: ${fault.message}`);
}
