/** Control characters would move a terminal's cursor or break a row, and XML forbids the rest. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (control) =>
    /\s/.test(control) ? ' ' : '\uFFFD',
  );
}
