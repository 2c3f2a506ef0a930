import { appendFileSync, chmodSync, cpSync, existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BuildError, describeSystemError } from '../../../source/diagnostic.ts';
import { withoutInterruption } from '../../../system/signals.ts';
import type { BlOptions } from '../options.ts';
import type { FileStore } from './file-store.ts';
import { MANIFEST_NAME } from './manifest.ts';

/** Copies a library module into the project's module folder, if the import policy asks for it. */
export function bundleModule(
  written: string,
  store: FileStore,
  { moduleDirectory, importPolicy: policy }: BlOptions,
): void {
  if (policy === 'system' || moduleDirectory === null) return;
  const original = store.locator.libraryModule(written);
  if (original === null || !original.startsWith(store.locator.library)) return;
  const existing = store.locator.projectModule(written);
  const existingVersion = existing === null ? 0 : (store.manifest(existing)?.version ?? 0);
  if (existing !== null && (policy === 'bundle' || existingVersion >= (store.manifest(original)?.version ?? 0))) return;

  const destination = join(moduleDirectory, store.locator.importPath(original));
  withoutInterruption(() => install(written, original, destination, existing === null ? null : existingVersion));
  if (existing !== null) store.forgetManifest(existing);
}

/** `oldVersion` is that of the project's present copy, which is kept as a backup. */
function install(written: string, original: string, destination: string, oldVersion: number | null): void {
  const staging = `${destination}.${process.pid}.tmp`;
  const wasDoneMeanwhile = () => oldVersion === null && existsSync(join(destination, MANIFEST_NAME));
  try {
    copyWritable(original, staging);
    appendFileSync(join(staging, MANIFEST_NAME), 'bundled_by: braid\n');
    if (existsSync(destination) && !wasDoneMeanwhile()) {
      renameSync(destination, unusedBackupName(destination, oldVersion ?? 0));
    }
    renameSync(staging, destination);
  } catch (error) {
    if (existsSync(staging)) rmSync(staging, { recursive: true });
    if (wasDoneMeanwhile()) return;
    throw new BuildError(`cannot copy the module '${written}' to '${destination}': ${describeSystemError(error)}`);
  }
}

/** The library may be installed read-only; the project's copy is the user's to edit. */
function copyWritable(from: string, to: string): void {
  cpSync(from, to, { recursive: true });
  for (const entry of ['', ...readdirSync(to, { recursive: true, encoding: 'utf8' })]) {
    chmodSync(join(to, entry), statSync(join(to, entry)).mode | 0o200);
  }
}

function unusedBackupName(folder: string, version: number): string {
  let name = `${folder}_${version}.bak`;
  for (let attempt = 2; existsSync(name); attempt++) name = `${folder}_${version}_${attempt}.bak`;
  return name;
}
