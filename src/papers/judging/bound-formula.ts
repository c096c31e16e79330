/**
 * Evaluates what stands inside a theorem's O(...), such as `log_B n + t/B`, for a result row. The
 * claim gives the formula and the index has no say in it, so any index can be held to any bound.
 */
import { log2, logStar } from '../../indexes/bounds.js';
import type { StoredRow } from '../../results/stored-row.js';

type Variable = 'n' | 'B' | 'c' | 't';

/** No logarithm is below 1, and no structure is below a page. */
const FACTORS: Readonly<Record<string, ((of: (name: Variable) => number) => number) | undefined>> =
  {
    '1': () => 1,
    '1/B': (of) => 1 / of('B'),
    't/B': (of) => of('t') / of('B'),
    't/sqrt(B)': (of) => of('t') / Math.sqrt(of('B')),
    'n/B': (of) => Math.max(1, of('n') / of('B')),
    'log n': (of) => log2(of('n')),
    'log_B n': (of) => Math.max(1, log2(of('n')) / log2(of('B'))),
    'log B': (of) => log2(of('B')),
    'log log B': (of) => log2(log2(of('B'))),
    'log* B': (of) => logStar(of('B')),
    'log c': (of) => log2(of('c')),
  };

/** n, B and c are swept columns, and t is the mean size of the row's answers. */
export function boundAt(formula: string, { identity, measures }: StoredRow): number {
  function of(name: Variable): number {
    const value = Number((name === 't' ? measures.get('results') : identity.get(name)) ?? NaN);
    if (Number.isNaN(value)) throw new Error(`the rows do not give ${name}`);
    return value;
  }
  function factor(name: string): number {
    const evaluate = FACTORS[name];
    if (!evaluate) throw new Error(`a bound cannot have the term ${name}`);
    return evaluate(of);
  }
  return formula
    .split(' + ')
    .map((term) => term.split(' * ').reduce((product, name) => product * factor(name), 1))
    .reduce((sum, term) => sum + term);
}
