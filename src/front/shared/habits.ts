/** Advice for those who write one language in the manner of another. Only an error loads it. */
import type { Position, SourceFile } from '../../source/source-file.ts';

type Language = 'BL' | 'BTB' | 'C3';

/** BL's word, BTB's and C3's, and then those of other languages. */
const SYNONYMS: readonly (readonly string[])[] = [
  ['s8', 'i8', 'ichar', 'int8_t'],
  ['s16', 'i16', 'short', 'int16_t'],
  ['s32', 'i32', 'int', 'int32_t'],
  ['s64', 'i64', 'long', 'int64_t'],
  ['u8', 'u8', 'char', 'uint8_t', 'byte'],
  ['u16', 'u16', 'ushort', 'uint16_t'],
  ['u32', 'u32', 'uint', 'uint32_t', 'unsigned'],
  ['u64', 'u64', 'ulong', 'uint64_t'],
  ['usize', 'u64', 'usz', 'size_t'],
  ['f32', 'f32', 'float'],
  ['f64', 'f64', 'double'],
  ['string_view', 'char[]', 'String', 'string', 'str'],
  ['null', 'null', 'null', 'NULL', 'nil', 'nullptr'],
  ['print', 'log', 'io::printn', 'println'],
];
const COLUMNS = { BL: 0, BTB: 1, C3: 2 };

/** The language's own word for a name that it does not know, as help. */
export function synonymIn(language: Language, name: string): string | null {
  const own = SYNONYMS.find((words) => words.includes(name))?.[COLUMNS[language]];
  return own === undefined || own === name ? null : `${language} calls it '${own}'`;
}

/** What each habit looks like, and what the languages that lack it write instead. The first that fits is taken. */
const HABITS: readonly (readonly [RegExp, Partial<Record<Language, string>>])[] = [
  [
    /^\s*#include\s*<.*/g,
    {
      BL: 'a C header is imported: #import "stdio.h"',
      BTB: 'a C header is imported: #import "stdio.h"',
      C3: "a C header is imported: 'import stdio;'",
    },
  ],
  [/^\s*import\s+["\w].*/g, { BL: 'write #import "std/print"', BTB: 'write #import "Logger"' }],
  [/^\s*#import\b.*/g, { C3: "write 'import std::io;'" }],
  [/^\s*(fn|func|def|int|void)\s.*\w\(.*|\bfn\s*\(.*\)\s*->/g, { BL: "a function is 'name :: fn (a: s32) s32 { }'" }],
  [
    /\w\s*::\s*fn\b|^\s*(func|def|int|void)\s+\w+\(|^\s*fn\s+\w+\(.*\)\s*[\w:].*/g,
    { BTB: "a function is 'fn name(a: i32) -> i32 { }'" },
  ],
  [/\w+\s*::\s*fn\b|^\s*(fn|func|def)\s+\w+\(/g, { C3: "a function is 'fn int name(int a) { }'" }],
  [/\b(for|foreach)[\s(].*/g, { BL: "write 'loop i := 0; i < n; i += 1 { }'" }],
  [/\bwhile[\s(].*/g, { BL: "write 'loop condition { }'" }],
  [/\bfor\s*\(.*;|\bfor\s+\w+\s+in\b/g, { BTB: "write 'for i: 0..n { }' or 'for item: items { }'" }],
  [/\bfor\s*\([\w\s]+:|\bfor\s*\(?\w+\s+in\b/g, { C3: "write 'foreach (item : items) { }'" }],
  [/\w(\+\+|--)\s*[;){]/g, { BL: "write '+= 1' or '-= 1'" }],
  [
    /\w->\w/g,
    { BL: "'.' reaches through a pointer", BTB: "'.' reaches through a pointer", C3: "'.' reaches through a pointer" },
  ],
  [/=\s*\((\w+\**)\)\s*\w/g, { BL: "a cast is 'cast(s32) value'", BTB: "a cast is 'cast<i32> value'" }],
  [
    /\b(let|var|const|int|long|float|double|char|bool|[isuf]\d\d?)\s+\w+\s*[=;:]/g,
    { BL: "a variable is 'name := 1;' or 'name: s32;'", BTB: "a variable is 'name := 1' or 'name: i32'" },
  ],
  [/\b(let|auto)\s+\w+|\w+\s*:=/g, { C3: "a variable is 'int name = 1;'" }],
  [
    /\b(string|unsigned|\w+_t|[isuf]\d\d?)\s+\w+/g,
    { C3: 'the types are int, long, uint, usz, float, double, String and so on, and your own begin with a capital' },
  ],
  [/\b(?!return)\w+\s+\w+\[/g, { C3: "an array's length follows its type: 'int[3] name;'" }],
];

/** What to write instead, if the error at `position` is within a habit that the language lacks. */
export function adviceAt(language: Language, file: SourceFile | null, position: Position): string | null {
  if (file === null) return null;
  const line = file.lineOf(position);
  const text = file.text(file.lineStart(line), file.lineEnd(line));
  const column = file.text(file.lineStart(line), position).length;
  const isAround = ({ 0: found, index }: RegExpExecArray) => index <= column && column < index + found.length;
  const habit = HABITS.find(([pattern, advice]) => language in advice && [...text.matchAll(pattern)].some(isAround));
  return habit?.[1][language] ?? null;
}
