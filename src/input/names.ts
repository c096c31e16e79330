/** What is left of a name of ours once case, spacing and Unicode form are set aside. */
export function plainName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_.\p{Pd}\p{Cf}]/gu, '');
}

/** The known name that is meant, such as h-tree by "H-Tree". */
export function respelt<Name extends string>(
  written: string,
  known: readonly Name[],
): Name | undefined {
  return (
    known.find((name) => name === written) ??
    known.find((name) => plainName(name) === plainName(written))
  );
}
