package io.specwatch.app.files;

/** What a cell looks like, before its column is known. */
enum Kind {
  MISSING,
  NUMBER,
  DATE,
  CLOCK,
  TEXT;

  static Kind of(String cell) {
    if (Numbers.isNumber(cell)) {
      return NUMBER;
    } else if (Numbers.isMissing(cell)) {
      return MISSING;
    } else if (TimeScanner.isDate(cell)) {
      return DATE;
    }
    return cell.indexOf(':') > 0 && TimeScanner.isDate(TimeColumn.FIRST_DAY + cell) ? CLOCK : TEXT;
  }
}
