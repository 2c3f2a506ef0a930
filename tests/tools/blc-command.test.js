// The blc command and build scripts.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blc, braid, run, scratch, testWith } from '../support.js';

const MAIN = 'main :: fn () s32 { print("main % %\\n", IS_DEBUG, IS_COMPTIME_RUN); return 0; }';

/** A project whose script makes the target `app` from main.bl, runs `body` and compiles it. */
function project(body, files = {}) {
  const script = `build :: fn () #build_entry {
    app :: add_executable("app");
    add_unit(app, "main.bl");
    ${body}
    compile(app);
}`;
  return scratch({ 'build.bl': script, 'main.bl': MAIN, ...files });
}

const read = (cwd, path) => readFileSync(join(cwd, path), 'utf8');

test('braid build runs build.bl with the arguments after --', () => {
  const cwd = project('print("%\\n", command_line_arguments); set_output_dir(app, "a/b");');
  expect(braid(['build', '--', 'x', '-y'], { cwd })).toMatchObject({ status: 0, stdout: '[x, -y]\n', stderr: '' });
  expect(run('a/b/app', [], { cwd }).stdout).toBe('main true false\n');
});

testWith('cc')('targets start from the command line', () => {
  const cwd = project('print("% %\\n", app.build_mode, app.assert_mode);');
  expect(blc(['-release', '--assert=on', '-build'], { cwd }).stdout).toBe(
    'BuildMode.RELEASE_FAST AssertMode.ALWAYS_ENABLED\n',
  );
  expect(run('./app', [], { cwd }).stdout).toBe('main false false\n');
});

test('a script that compiles nothing has its targets built', () => {
  const script = 'build :: fn () #build_entry { add_unit(add_executable("app"), "main.bl"); add_executable("empty"); }';
  const cwd = scratch({ 'build.bl': script, 'main.bl': MAIN });
  expect(blc(['-b'], { cwd }).status).toBe(0);
  expect(readdirSync(cwd)).toEqual(['app', 'build.bl', 'main.bl']);
});

test('a failed target fails the build, and a crash of the script points at its line', () => {
  expect(blc(['-build'], { cwd: project('', { 'main.bl': 'main :: nothing;' }) }).status).toBe(1);
  const crashed = blc(['-build'], { cwd: project('target: *Target; target.run = true;') });
  expect(crashed).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^build\.bl:4:\d+: error: the build script failed/),
  });
});

test('a field without meaning warns, and another machine is refused', () => {
  const warned = blc(['-build'], { cwd: project('app.vmdbg_enabled = true;') });
  expect(warned).toMatchObject({ status: 0, stderr: expect.stringContaining("'vmdbg_enabled' has no effect") });
  const refused = blc(['-build'], { cwd: project('app.triple.os = TargetSystem.DARWIN;') });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("'x86_64-pc-darwin-gnu'") });
});

test('run, dumps and IR come from the fields of a target', () => {
  const cwd = project(
    'app.run = true; app.no_bin = true; app.emit_mir = true; app.print_tokens = true; app.print_ast = true;',
  );
  const { stdout } = blc(['-build'], { cwd });
  expect(stdout).toMatch(/1 {2}Name +IS_DEBUG.*callee: Identifier print.*main true true/s);
  expect(read(cwd, 'app.blm')).toContain('main');
  expect(existsSync(join(cwd, 'app'))).toBe(false);
});

test('no_api hides the library, and constants come from the script', () => {
  expect(blc(['-build'], { cwd: project('app.no_api = true;') }).stderr).toContain("unknown name 'print'");
  const cwd = project('add_bool_constant(app, "FAST", true);', {
    'main.bl': 'main :: fn () s32 { return auto FAST; }',
  });
  blc(['-build'], { cwd });
  expect(run('./app', [], { cwd }).status).toBe(1);
});

testWith('cc', 'clang')('assembly and LLVM IR are emitted through the C compilers', () => {
  const cwd = project('app.emit_asm = true; app.emit_llvm = true; app.debug_info_kind = DebugInfo.CODE_VIEW;');
  expect(blc(['-build'], { cwd }).stderr).toContain('CodeView');
  expect(read(cwd, 'app.s')).toContain('main:');
  expect(read(cwd, 'app.ll')).toContain('"CodeView"');
});

testWith('cc')("a module's library is found at run time, and copy_dependencies takes it along", () => {
  const cwd = project('set_module_dir(app, "modules"); set_output_dir(app, "bin"); app.copy_dependencies = true;', {
    'main.bl': '#import "seven"\nmain :: fn () s32 { return seven(); }',
    'modules/seven/module.yaml': 'version: 1\nsrc: "seven.bl"\nlink: "seven"\nlinker_lib_path: "."\n',
    'modules/seven/seven.bl': 'seven :: fn () s32 #extern;',
    'seven.c': 'int seven(void) { return 7; }',
  });
  run('cc', ['-shared', '-fPIC', 'seven.c', '-o', 'modules/seven/libseven.so'], { cwd });
  expect(blc(['-build'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  rmSync(join(cwd, 'modules'), { recursive: true });
  expect(run('bin/app', [], { cwd }).status).toBe(7);
});

test("a bundled module is the project's to keep, and shares its types with the rest of the library", () => {
  const cwd = project('set_module_dir(app, "modules", ModuleImportPolicy.BUNDLE);', {
    'main.bl': '#import "std/io"\nmain :: fn () s32 { std.write_string(os_stdout(), "shared"); return 0; }',
  });
  for (const _ of ['copies it', 'uses the copy']) {
    expect(blc(['-build'], { cwd })).toMatchObject({ status: 0, stderr: '' });
    expect(run('./app', [], { cwd }).stdout).toBe('shared');
  }
  expect(read(cwd, 'modules/std/io/module.yaml')).toContain('bundled_by: braid');
});

test('a malformed or unsupported module is a diagnostic', () => {
  const importing = (manifest) =>
    blc(['main.bl'], { cwd: scratch({ 'main.bl': '#import "part"', 'part/module.yaml': manifest }) }).stderr;
  expect(importing('version: 1\nsrc: "a.bl\n')).toMatch(
    /^part\/module\.yaml:\d+:\d+: error: malformed module configuration/,
  );
  expect(importing('supported: "arm64-apple-darwin"\n')).toContain(
    "main.bl:1:1: error: the module 'part' does not support",
  );
  expect(importing('src: "a.bl"\n')).toContain("lists 'a.bl', which does not exist");
});

test('-init makes a project that builds, and replaces nothing', () => {
  const cwd = scratch();
  blc(['-init', 'my "tool"'], { cwd });
  blc(['-build'], { cwd });
  expect(run('bin/my "tool"', [], { cwd }).stdout).toBe('Hello World!\n');
  expect(blc(['-init'], { cwd }).status).toBe(1);
});

test('-doc writes the public declarations', () => {
  const source = `//! Doors.

/// How far it is open.
State :: enum {
    /// Not at all.
    SHUT;
    AJAR;
}

/// Opens one.
open :: fn { fn (by: s32) #inline { by; }; }

#scope_private
hinge :: 1;
`;
  const cwd = scratch({ 'doors.bl': source });
  blc(['-doc', 'doors.bl'], { cwd });
  expect(read(cwd, 'out/doors.md')).toMatchInlineSnapshot(`
    "Doors.

    ## State

    \`\`\`bl
    State :: enum {
        SHUT;
        AJAR;
    }
    \`\`\`

    How far it is open.

    ### Variants
    * \`SHUT\` - Not at all.

    *File: doors.bl*

    ## open

    \`\`\`bl
    open :: fn {
        fn (by: s32) #inline;
    }
    \`\`\`

    Opens one.

    *File: doors.bl*
    "
  `);
});

test('stages can be left out', () => {
  const cwd = scratch({
    'sub/names.bl': 'main :: fn () s32 { return absent; }',
    'sub/syntax.bl': 'f :: fn () { 1 + ; }',
  });
  const status = (...args) => blc(['--work-dir=sub', ...args], { cwd }).status;
  expect([
    status('--syntax-only', 'names.bl'),
    status('--syntax-only', 'syntax.bl'),
    status('--no-bin', 'names.bl'),
  ]).toEqual([0, 1, 1]);
});

test('blc checks bounds only when asked', () => {
  const source = 'main :: fn () s32 { pair: [2]s32; view := []s32.{ 1, pair.ptr }; return view[view.len]; }';
  const cwd = scratch({ 'main.bl': source });
  expect(blc(['-run', 'main.bl'], { cwd }).status).toBe(0);
  expect(blc(['--bounds-check', '-run', 'main.bl'], { cwd }).stderr).toContain('out of bounds');
});

test('--stats, --silent and a mistyped flag', () => {
  const cwd = scratch({ 'main.bl': 'main :: fn () s32 {\n  idle := 0;\n  return 0;\n}' });
  expect(blc(['--stats', 'main.bl'], { cwd })).toMatchObject({
    stdout: expect.stringMatching(/program lines +4\n/),
    stderr: expect.stringContaining('never used'),
  });
  expect(blc(['--silent', 'main.bl'], { cwd })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(blc(['--no-colour', 'main.bl'], { cwd }).stderr).toContain("did you mean '--no-color'?");
});
