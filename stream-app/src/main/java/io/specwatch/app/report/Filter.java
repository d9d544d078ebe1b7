package io.specwatch.app.report;

import java.util.Locale;

/**
 * Which items a list should hold. An empty field selects everything.
 *
 * @param search text to find in an item, in any letter case
 */
record Filter(String monitor, String series, String search) {
  static final Filter NONE = new Filter("", "", "");

  Filter {
    search = search.toLowerCase(Locale.ROOT);
  }

  /** The search looks at the monitor, the series and the {@code texts}. */
  boolean passes(String itsMonitor, String itsSeries, String... texts) {
    return (monitor.isEmpty() || monitor.equals(itsMonitor))
        && (series.isEmpty() || series.equals(itsSeries))
        && (search.isEmpty() || finds(itsMonitor, itsSeries) || finds(texts));
  }

  private boolean finds(String... texts) {
    for (String text : texts) {
      if (text.toLowerCase(Locale.ROOT).contains(search)) {
        return true;
      }
    }
    return false;
  }
}
