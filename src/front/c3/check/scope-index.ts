import type { Binding } from './context.ts';

/** Finds names in long scopes. It indexes one at a time, and changes only as much as the next one differs. */
export class ScopeIndex {
  /** Oldest first. */
  private readonly bindings: Binding[] = [];
  private readonly byName = new Map<string, Binding[]>();

  find(scope: Binding, name: string): Binding | null {
    this.moveTo(scope);
    return this.byName.get(name)?.at(-1) ?? null;
  }

  private moveTo(scope: Binding): void {
    const { bindings, byName } = this;
    const fresh: Binding[] = [];
    let common: Binding | null = scope;
    for (; common !== null && bindings[common.rank] !== common; common = common.next) fresh.push(common);
    for (const { name } of bindings.splice((common?.rank ?? -1) + 1)) byName.get(name)?.pop();
    for (const binding of fresh.reverse()) {
      bindings.push(binding);
      const namesakes = byName.get(binding.name);
      if (namesakes === undefined) byName.set(binding.name, [binding]);
      else namesakes.push(binding);
    }
  }
}
