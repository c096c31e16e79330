/** The checks that a claim stands for: its own, their controls, and those of its cause. */
import type { Check, Claim, Control, Selection } from '../claims.js';

export function checksOf({ each = [{}], ...shared }: Claim): Check[] {
  return each.map((own) => ({ ...shared, ...own, rows: { ...shared.rows, ...own.rows } }));
}

/** "No difference" reads the check's own rows. */
export function withControl(check: Check, control: Control): Check {
  if (control === 'no-difference') return check;
  const merged = (key: 'rows' | 'over' | 'minus'): Selection | undefined =>
    control[key] ? { ...check[key], ...control[key] } : check[key];
  return {
    ...check,
    ...control,
    rows: merged('rows'),
    over: merged('over'),
    minus: merged('minus'),
  };
}

/** The claim's checks on other rows. What they must meet stays as it is. */
export function checksUnderCause(claim: Claim): Check[] {
  const { cause } = claim;
  if (!cause || 'test' in cause) return [];
  const swapped = (selection?: Selection): Selection | undefined =>
    selection &&
    Object.fromEntries(
      Object.entries(selection).map(([column, cells]) => [
        column,
        cells.map((cell) => cause.instead?.[column]?.[cell] ?? cell),
      ]),
    );
  const moved = <Part extends Check>(part: Part): Part => ({
    ...part,
    rows: swapped(part.rows),
    over: swapped(part.over),
    minus: swapped(part.minus),
  });
  return checksOf(claim)
    .map(moved)
    .map((check) => ({
      ...check,
      rows: { ...check.rows, ...cause.rows },
      control: check.control?.map((one) => (one === 'no-difference' ? one : moved(one))),
    }));
}

/** Every selection of rows that the checks and their controls read. */
export function selectionsOf(checks: readonly Check[]): Selection[] {
  return checks
    .flatMap((check) => [check, ...(check.control ?? []).map((one) => withControl(check, one))])
    .flatMap(({ rows = {}, over, minus }) => [rows, { ...rows, ...(over ?? minus) }]);
}

export function experimentsOf(checks: readonly Check[]): string[] {
  const named = selectionsOf(checks).flatMap((one) => ('experiment' in one ? one.experiment : []));
  return [...new Set(named.map(String))];
}

/** The experiments that a claim reads, and those that its cause reads. */
export function experimentsBehind(claim: Claim): string[] {
  return experimentsOf([...checksOf(claim), ...checksUnderCause(claim)]);
}
