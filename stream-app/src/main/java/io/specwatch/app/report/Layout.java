package io.specwatch.app.report;

import io.specwatch.app.report.Strip.Merge;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The columns of one monitor's evaluations, shared by its series. They are learnt from the events,
 * because the topics may hold those of other configurations.
 */
final class Layout {
  static final int THRESHOLD = 4;

  /** The column of a name that came too late to get one. */
  static final int NONE = -1;

  private static final int MOST_COLUMNS = 256;

  final String monitor;
  final List<Merge> merges = new ArrayList<>(Strip.DATA);
  final Map<String, Integer> checks = new LinkedHashMap<>();
  final Map<String, Integer> parameters = new LinkedHashMap<>();

  Layout(String monitor) {
    this.monitor = monitor;
    merges.add(Merge.LAST);
  }

  int check(String name) {
    return column(checks, name, Merge.MIN);
  }

  int parameter(String name) {
    return column(parameters, name, Merge.LAST);
  }

  private int column(Map<String, Integer> columns, String name, Merge merge) {
    if (!columns.containsKey(name) && merges.size() < MOST_COLUMNS) {
      columns.put(name, merges.size());
      merges.add(merge);
    }
    return columns.getOrDefault(name, NONE);
  }
}
