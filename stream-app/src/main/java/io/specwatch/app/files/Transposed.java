package io.specwatch.app.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table with the times along its header and a series in each row, as statistical offices publish.
 * It is read as if each cell were a row of {@link #NAMES}.
 */
final class Transposed implements Dialect {
  static final List<String> NAMES = List.of("time", "series", "value");

  private static final int FEWEST_TIMES = 3;
  private static final int DEEPEST_HEADER = 30;

  private final Dialect cells;
  private final Row header;
  private final int labels;

  private Transposed(Dialect cells, Row header, int labels) {
    this.cells = cells;
    this.header = header;
    this.labels = labels;
  }

  static @Nullable Transposed detect(Dialect cells, List<Row> head) {
    for (int i = 0; i < Math.min(head.size() - 1, DEEPEST_HEADER); i++) {
      Row row = head.get(i);
      int labels = row.width();
      while (labels > 0 && period(row.cell(labels - 1))) {
        labels--;
      }
      int first = labels;
      List<String> times = row.cells().subList(labels, row.width());
      if (labels > 0
          && times.size() >= FEWEST_TIMES
          && times.stream().distinct().count() == times.size()
          && (Kind.of(times.get(0)) == Kind.DATE || consecutive(times))
          && head.stream().skip(i).allMatch(r -> r.blank() || labelled(r, first))) {
        return new Transposed(cells, row, labels);
      }
    }
    return null;
  }

  long firstLine() {
    return header.line() + header.lines();
  }

  @Override
  public String describe() {
    return cells.describe() + " with the times along line " + header.line();
  }

  @Override
  public Rows rows(Input input, InputStream utf8) throws IOException {
    Rows rows = cells.rows(input, utf8);
    int end = header.width();
    return new Rows() {
      private @Nullable Row row;
      private String series = "";
      private int column = end;

      @Override
      public @Nullable Row next() throws IOException {
        if (row == null || column == end) {
          row = rows.next();
          if (row == null || row.line() < firstLine() || row.fault() != null || row.blank()) {
            return row;
          } else if (row.width() > end) {
            return Row.broken(row.line(), row.text(), "the row has more fields than the header");
          } else if (row.width() <= 1) {
            return new Row(row.line(), row.lines(), row.text(), List.of(row.cell(0)), null);
          }
          series = row.cells().stream().limit(labels).collect(Collectors.joining(","));
          column = labels;
        }
        List<String> three = List.of(header.cell(column), series, row.cell(column));
        return new Row(row.line(), column++ == labels ? row.lines() : 0, row.text(), three, null);
      }
    };
  }

  private static boolean period(String cell) {
    return Kind.of(cell) == Kind.DATE || (cell.length() == 4 && cell.matches("(18|19|20)\\d\\d"));
  }

  private static boolean consecutive(List<String> years) {
    return years.stream().allMatch(year -> year.matches("\\d{4}"))
        && Math.abs(Integer.parseInt(years.get(0)) - Integer.parseInt(years.get(years.size() - 1)))
            == years.size() - 1;
  }

  private static boolean labelled(Row row, int labels) {
    return Kind.of(row.cell(0)) != Kind.NUMBER
        && row.cells().stream().limit(labels).noneMatch(cell -> Kind.of(cell) == Kind.DATE);
  }
}
