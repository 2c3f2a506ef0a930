import { INTEGERS } from '../model.js';
import { Printer } from './printer.js';

/** Only as much C as the other side of a signature needs. An array is wrapped in a struct, to be passed by value. */
export class C extends Printer {
  precedence = ['=='];
  arrays = new Set();

  prelude = `#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
${INTEGERS.map(({ name, isSigned, bits }) => `typedef ${isSigned ? '' : 'u'}int${bits}_t ${name};`).join('\n')}
typedef __int128 s128;
typedef unsigned __int128 u128;
typedef float f32;
typedef double f64;`;

  typed(name, type) {
    if (type.kind !== 'function') return `${type.name} ${name}`;
    return this.header({ ...type, name: `(*${name})` });
  }

  record(type) {
    const packing = type.isPacked ? ' __attribute__((packed))' : '';
    if (type.kind !== 'array') return `typedef ${type.kind}${packing} { ${this.members(type)} } ${type.name};`;
    // Two signatures in one file may have the same array.
    if (this.arrays.has(type.name)) return '';
    this.arrays.add(type.name);
    return `typedef struct { ${type.element.name} at[${type.length}]; } ${type.name};`;
  }

  header(definition) {
    const { name, result, isVariadic } = definition;
    return `${result?.name ?? 'void'} ${name}(${this.parameters(definition) || 'void'}${isVariadic ? ', ...' : ''})`;
  }

  element(array, index) {
    return `${array}.at[${index}]`;
  }

  cast(type, operand) {
    return `(${type.name})${operand}`;
  }

  bitPattern(type, bits) {
    return type.bits <= 64 ? `${bits}ull` : `((u128)${bits >> 64n}ull << 64 | ${BigInt.asUintN(64, bits)}ull)`;
  }

  floatSuffix({ bits }) {
    return bits === 32 ? 'f' : '';
  }
}
