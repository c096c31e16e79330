/** The checks that a claim stands for: its own, their controls, and those of its flaw. */
import type { Check, Claim, Control, Selection, Variants } from '../claims.js';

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

/** What the paper's own formulas give, on the claim's rows. */
export function checksOfFlaw({ flaw, rows, over, minus, first, take }: Claim): Check[] {
  return (flaw?.gives ?? []).map((own) => ({
    ...{ over, minus, first, take },
    ...own,
    rows: { ...rows, ...own.rows },
  }));
}

export function onChosenRows(check: Check): Check {
  return { ...check, rows: { ...check.rows, ...check.chosen } };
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

/** The experiments that a claim reads, and those that its cause and its idea read. */
export function experimentsBehind(claim: Claim, { assumptions, ideas }: Variants): string[] {
  const own = experimentsOf([...checksOf(claim), ...checksOfFlaw(claim)]);
  const varied = (name: string | undefined, among: Variants['ideas']): string[] =>
    name === undefined
      ? []
      : among[name].experiments.filter((one) => own.includes(one)).map((one) => `${one}-${name}`);
  return [...own, ...varied(claim.cause, assumptions), ...varied(claim.about, ideas)];
}
