import { readFileSync } from 'node:fs';
// Its main file hides what it requires from the bundler.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser/lib/esm/main.js';
import { strayAt } from '../../../front/shared/stray-characters.ts';
import { didYouMean } from '../../../front/shared/wording.ts';
import { decodeFile, textOf } from '../../../source/decoding.ts';
import { BuildError, describeSystemError } from '../../../source/diagnostic.ts';
import type { Host } from '../../host.ts';
import { combine, FIXED_PROPERTIES, PROPERTY_FORMS, type Properties, TUNING_PROPERTIES } from './properties.ts';

const OVERRIDE = '-override';
/** The manual's names for some of a manifest's properties. */
const OLDER_NAMES = new Map([
  ['linkflags', 'link-args'],
  ['linked-libs', 'linked-libraries'],
  ['execs', 'exec'],
]);

/** A project.json or a library's manifest.json: properties for all targets, and further ones for each. */
export class SettingsFile {
  private readonly text: string;
  private readonly root: Node;
  private readonly targets: Map<string, Node>;

  constructor(
    readonly path: string,
    private readonly host: Host,
  ) {
    host.inputs?.add(path);
    try {
      this.text = textOf(decodeFile(readFileSync(path)));
    } catch (error) {
      throw new BuildError(`cannot read '${path}': ${describeSystemError(error)}`);
    }
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    if (root === undefined || errors.length > 0) {
      const { offset } = errors[0];
      if (this.text[offset] > '~')
        throw this.error(errors[0], strayAt(Buffer.from(this.text.slice(offset)), 0).message);
      const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
      throw this.error(errors[0], cause.toLowerCase());
    }
    this.root = root;
    const targets = new Map(this.members(root)).get('targets');
    this.targets = new Map(targets === undefined ? [] : this.members(targets));
  }

  get targetNames(): string[] {
    return [...this.targets.keys()];
  }

  /** With null, only those for all targets. */
  properties(targetName: string | null): Properties {
    const general = this.read(this.root).properties;
    const target = targetName === null ? undefined : this.targets.get(targetName);
    if (target === undefined) return general;
    const { properties, overridden } = this.read(target);
    return combine(general, properties, overridden);
  }

  /** Without the warnings that reading its properties gives. */
  get provides(): unknown {
    return new Map(this.members(this.root)).get('provides')?.value;
  }

  private read(object: Node): { properties: Properties; overridden: string[] } {
    const properties: Record<string, unknown> = {};
    const overridden: string[] = [];
    for (const [written, node] of this.members(object)) {
      const key =
        OLDER_NAMES.get(written) ?? (written.endsWith(OVERRIDE) ? written.slice(0, -OVERRIDE.length) : written);
      if (written.endsWith(OVERRIDE)) overridden.push(key);
      if (Object.hasOwn(PROPERTY_FORMS, key)) {
        properties[key] = this.value(key as keyof Properties, node);
      } else if (Object.hasOwn(FIXED_PROPERTIES, key)) {
        const { usual, reason } = FIXED_PROPERTIES[key];
        if (!usual.includes(node.value)) this.warn(node, `'${key}' has no effect in Braid: ${reason}`);
      } else if (!TUNING_PROPERTIES.has(key) && !(key === 'targets' && object === this.root)) {
        const guess = didYouMean(key, Object.keys(PROPERTY_FORMS));
        this.warn(node, `unknown property '${written}'${guess === null ? '' : `; ${guess}`}`);
      }
    }
    return { properties, overridden };
  }

  private value(key: keyof Properties, node: Node): unknown {
    const form: string | readonly string[] = PROPERTY_FORMS[key];
    const wrong = (expected: string) => this.error(node, `'${key}' must be ${expected}`);
    if (form === 'list') {
      // The manual's own example writes an empty list so.
      if (node.value === '') return [];
      const items = node.children ?? [];
      if (node.type !== 'array' || items.some(({ type }) => type !== 'string')) throw wrong('a list of strings');
      return items.map((item) => item.value);
    }
    if (form === 'boolean' && node.type !== 'boolean') throw wrong('true or false');
    if (form === 'text' && node.type !== 'string') throw wrong('a string');
    if (typeof form !== 'string' && !form.includes(node.value)) throw wrong(`one of ${form.join(', ')}`);
    return node.value;
  }

  private members(object: Node): [string, Node][] {
    if (object.type !== 'object') throw this.error(object, 'expected an object');
    return (object.children ?? []).map(({ children: [key, value] = [] }) => [key.value, value]);
  }

  private warn(node: Node, message: string): void {
    this.host.warn(`${this.place(node)}: ${message}`);
  }

  private error(at: { offset: number }, message: string): BuildError {
    return new BuildError(`${this.place(at)}: ${message}`);
  }

  private place({ offset }: { offset: number }): string {
    return `${this.path}:${this.text.slice(0, offset).split('\n').length}`;
  }
}
