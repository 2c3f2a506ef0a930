import { AtomicOperation, type AtomicStatement, Ordering } from '../../ir/statements.ts';
import type { PointerType } from '../../ir/types.ts';
import { type ExpressionWriter, Level } from './expressions.ts';
import type { TypeTable } from './type-table.ts';

const ORDERINGS = {
  [Ordering.Volatile]: '__ATOMIC_RELAXED',
  [Ordering.Relaxed]: '__ATOMIC_RELAXED',
  [Ordering.Acquire]: '__ATOMIC_ACQUIRE',
  [Ordering.Release]: '__ATOMIC_RELEASE',
  [Ordering.AcquireRelease]: '__ATOMIC_ACQ_REL',
  [Ordering.Sequential]: '__ATOMIC_SEQ_CST',
};

/** The access as a C expression, whose value is the old one. */
export function atomicAccess(types: TypeTable, expressions: ExpressionWriter, statement: AtomicStatement): string {
  const { operation, ordering } = statement.value;
  const isVolatile = ordering === Ordering.Volatile;
  if (operation === AtomicOperation.Fence) {
    return isVolatile ? '__asm__ volatile("" ::: "memory")' : `__atomic_thread_fence(${ORDERINGS[ordering]})`;
  }
  const type = (statement.data[0].type as PointerType).element;
  const [pointer, value, desired] = statement.data.map((operand) => expressions.write(operand, Level.Unary));
  const volatilePlace = () => `*(volatile ${types.unaligned(type)} *)${pointer}`;
  const unless = (forbidden: Ordering) =>
    ORDERINGS[ordering === forbidden || ordering === Ordering.AcquireRelease ? Ordering.Sequential : ordering];
  switch (operation) {
    case AtomicOperation.Load:
      return isVolatile ? volatilePlace() : `__atomic_load_n(${pointer}, ${unless(Ordering.Release)})`;
    case AtomicOperation.Store:
      if (isVolatile) return `${volatilePlace()} = ${value}`;
      return `__atomic_store_n(${pointer}, ${value}, ${unless(Ordering.Acquire)})`;
    case AtomicOperation.Exchange:
      return `__atomic_exchange_n(${pointer}, ${value}, ${ORDERINGS[ordering]})`;
    case AtomicOperation.Add:
      return `__atomic_fetch_add(${pointer}, ${value}, ${ORDERINGS[ordering]})`;
    case AtomicOperation.CompareExchange: {
      const orderings = `${ORDERINGS[ordering]}, ${ORDERINGS[withoutRelease(ordering)]}`;
      return `BRAID_COMPARE_EXCHANGE(${types.spell(type)}, ${pointer}, ${value}, ${desired}, ${orderings})`;
    }
  }
}

/** An exchange that fails stores nothing. */
function withoutRelease(ordering: Ordering): Ordering {
  if (ordering === Ordering.AcquireRelease) return Ordering.Acquire;
  return ordering === Ordering.Release ? Ordering.Relaxed : ordering;
}
