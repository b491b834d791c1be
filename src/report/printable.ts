/** Control characters in a name from a user's file would act on a terminal or break a row. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\ufffe\uffff]/gu, ' ');
}
