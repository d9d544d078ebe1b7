package io.specwatch.app.files;

import io.specwatch.app.files.Layout.Field;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Makes the choices for one file in turn: first what the user stated, then what the file shows. */
final class Planner {
  private static final Pattern SENTINEL = Pattern.compile("-(99[.,]990*|9{3,5}([.,](0+|9+0*))?)");

  private final Sheet sheet;
  private final ReadOptions options;
  private final Columns columns;
  private final List<Column> taken = new ArrayList<>();
  private final List<String> words = new ArrayList<>();
  private final boolean plain;

  private Planner(Sheet sheet, ReadOptions options) {
    this.sheet = sheet;
    this.options = options;
    columns = sheet.columns();
    List<String> names =
        columns.all().stream().map(c -> c.name().toLowerCase(java.util.Locale.ROOT)).toList();
    plain =
        sheet.json()
            ? names.containsAll(List.of("time", "value"))
            : java.util.Collections.indexOfSubList(names, List.of("time", "value")) == 0
                || java.util.Collections.indexOfSubList(names, Transposed.NAMES) == 0;
  }

  /** With {@code several}, other files are read too, and their columns may have the same names. */
  static Plan plan(Inputs.Found file, ReadOptions options, boolean several) {
    try {
      return new Planner(Sheet.of(file.input(), options), options).plan(file, several);
    } catch (IOException e) {
      throw Input.unreadable(file.input().name(), e);
    }
  }

  private Plan plan(Inputs.Found file, boolean several) {
    ReadOptions.Columns stated = options.columns();
    words.add(sheet.content().describe() + (sheet.header().names().isEmpty() ? ", no header" : ""));
    Map<String, Column> covariates = covariates();
    List<Column> values = statedValues();
    List<Column> key = namedKey(values);
    taken.addAll(key);
    List<String> timeNames =
        stated.time().isEmpty() && plain ? List.of(position("time")) : stated.time();
    TimeColumn time = TimeChoice.choose(sheet, options.timing(), timeNames, taken);
    if (time != null) {
      requireApart(values, time);
      taken.addAll(time.columns());
    }
    taken.addAll(values);
    taken.addAll(covariates.values());
    List<Column> labels =
        key.isEmpty() && stated.series() == null && !plain
            ? columns.where(c -> !taken.contains(c) && SeriesChoice.candidate(c))
            : List.of();
    taken.addAll(labels);
    ValueChoice value =
        values.isEmpty()
            ? ValueChoice.find(sheet, free(), stated.wide())
            : ValueChoice.named(sheet, values, free());
    if (time != null && timeNames.isEmpty()) {
      time = beside(time, value.columns());
    }
    if (key.isEmpty()) {
      key = SeriesChoice.find(sheet, labels, time, value.columns().get(0));
    }
    words.add(
        time == null
            ? "no time column, so rows are numbered as seconds from 1970"
            : "time from " + time.describe() + zone());
    words.add(value.words());
    Layout layout =
        new Layout(
            sheet.content(),
            sheet.header(),
            time,
            key,
            valueFields(value, key, file.stem(), several),
            covariateFields(covariates),
            missingMarks(value.columns()),
            sheet.json() ? Row.MOST_CELLS : columns.all().size(),
            columns.where(c -> !c.name().isEmpty() || c.kind() != Kind.MISSING).stream()
                .mapToInt(c -> c.index() + 1)
                .max()
                .orElse(0));
    Order order = Order.find(sheet, layout, options.timing().newestFirst());
    words.add(order.words());
    words.addAll(file.notes());
    words.removeIf(String::isEmpty);
    Instant someTime =
        sheet.head().stream()
            .map(layout::timeOf)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(Instant.EPOCH);
    return new Plan(
        layout,
        order.newestFirst(),
        someTime,
        Returns.find(layout, sheet.head()),
        file.input().name() + ": " + String.join("; ", words.stream().distinct().toList()));
  }

  private List<Column> free() {
    Set<Column> used = new HashSet<>(taken);
    return columns.where(c -> !used.contains(c));
  }

  private String position(String plainName) {
    return columns.where(c -> c.name().equalsIgnoreCase(plainName)).get(0).name();
  }

  private String zone() {
    return options.timing().zone().equals(ZoneOffset.UTC) ? "" : " in " + options.timing().zone();
  }

  private List<Column> statedValues() {
    List<String> names = options.columns().values();
    if (names.isEmpty() && plain && !options.columns().wide()) {
      names = List.of(position("value"));
    }
    List<Column> values = new ArrayList<>();
    for (String name : names) {
      List<Column> found = columns.some(ValueChoice.FLAG, name);
      if (found.size() > 1
          && found.stream().map(Column::owner).distinct().count() == 1
          && !found.get(0).owner().isEmpty()) {
        // A ticker stands above several fields.
        values.addAll(ValueChoice.find(sheet, found, false).columns());
      } else if (found.stream().map(Column::owner).distinct().count() == found.size()) {
        values.addAll(found);
      } else {
        values.add(columns.one(ValueChoice.FLAG, name));
      }
    }
    List<Column> distinct = values.stream().distinct().toList();
    // What the user calls a value is no time, unless its name or its look leaves no doubt.
    distinct.stream()
        .filter(
            c ->
                c.kind() != Kind.DATE
                    && !(c.kind() == Kind.NUMBER
                        && c.index() == 0
                        && columns.all().size() > 1
                        && NumericTimes.evident(c)))
        .forEach(taken::add);
    return distinct;
  }

  private void requireApart(List<Column> values, TimeColumn time) {
    for (Column value : values) {
      if (time.columns().contains(value)) {
        throw sheet.error(
            "%s holds the time, so it cannot be the value; %s counts from 1"
                .formatted(value.label(), ValueChoice.FLAG));
      }
    }
  }

  /** The column that the user or its own name appoints to name the series. */
  private List<Column> namedKey(List<Column> values) {
    String stated = options.columns().series();
    if (stated != null) {
      return stated.equals("none") ? List.of() : List.of(columns.one("--series-column", stated));
    }
    return columns
        .where(
            c ->
                c.role() == Role.SERIES
                    && !values.contains(c)
                    && (c.exact()
                        ? !(plain && c.index() > 1 && c.kind() == Kind.NUMBER && !sheet.json())
                        : c.kind() == Kind.TEXT && !plain)
                    && sheet.head().stream().anyMatch(row -> !row.cell(c.index()).isEmpty()))
        .stream()
        // An exchange's "series" is a class of shares, and stands beside a symbol.
        .min(
            java.util.Comparator.comparing((Column c) -> !c.exact())
                .thenComparing(c -> Role.key(c.name()).equals("series") != plain)
                .thenComparing(c -> c.kind() != Kind.TEXT))
        .stream()
        .toList();
  }

  /** Where tables stand side by side, each value has the dates on its own left. */
  private TimeColumn beside(TimeColumn time, List<Column> values) {
    Column main = time.columns().get(0);
    Set<Column> own = new HashSet<>();
    for (Column value : values) {
      List<Column> left =
          columns.where(
              c ->
                  c.index() < value.index()
                      && c.index() > main.index() + 1
                      && c.kind() == Kind.DATE
                      && c.distinct() > 1
                      && columns.all().subList(main.index() + 1, c.index()).stream()
                          .anyMatch(b -> b.kind() == Kind.NUMBER && ValueChoice.mayBeValue(b))
                      && !c.cells().equals(main.cells()));
      own.add(left.isEmpty() ? main : left.get(left.size() - 1));
    }
    if (own.size() > 1) {
      throw sheet.error(
          "tables stand side by side, each with dates of its own; read one at a time, with "
              + ValueChoice.FLAG);
    }
    Column date = own.iterator().next();
    return date.equals(main)
            || Role.of(date.name().replaceAll("\\d", "")) != Role.of(main.name())
                && date.role() != main.role()
        ? time
        : Objects.requireNonNull(
            TimeChoice.choose(
                sheet, options.timing(), List.of(Integer.toString(date.index() + 1)), List.of()));
  }

  private List<Field> valueFields(
      ValueChoice value, List<Column> key, String stem, boolean several) {
    char decimal = decimal(value.columns());
    String given = options.columns().seriesName();
    boolean one = value.columns().size() == 1;
    boolean owned =
        value.columns().stream().map(Column::owner).distinct().count() == value.columns().size();
    List<Field> fields = new ArrayList<>();
    for (Column column : value.columns()) {
      String name;
      if (!key.isEmpty()) {
        name = one ? "" : "." + column.title();
      } else if (given != null) {
        name = one ? given : given + "." + column.title();
      } else if (owned && !column.owner().isEmpty()) {
        name = column.owner();
      } else if (value.ownSeries()) {
        name =
            (several && (column.exact() || column.name().isEmpty()) ? stem + "." : "")
                + column.title();
      } else {
        name = stem;
      }
      fields.add(new Field(column, name, decimal, true));
    }
    if (!key.isEmpty()) {
      words.add("series from " + Column.labels(key));
      if (given != null) {
        throw sheet.error(
            "--name is for a file of one series, and here %s names them; add --series-column none to read it as one"
                .formatted(Column.labels(key)));
      }
    } else if (one) {
      words.add("series " + Quote.of(fields.get(0).name()));
    }
    return fields;
  }

  /** The covariates that must be there. */
  private Map<String, Column> covariates() {
    Map<String, Column> found = new TreeMap<>();
    options
        .columns()
        .covariates()
        .forEach((name, column) -> found.put(name, columns.one("--covariate", column)));
    for (String name : options.needed()) {
      if (!found.containsKey(name)) {
        if (columns.called(name).isEmpty()) {
          throw sheet.error(
              "the configuration needs the covariate %s, which is no column here (%s); --covariate %s=COLUMN names its column"
                  .formatted(Quote.of(name), columns.advice(name), name));
        }
        found.put(name, columns.one("the covariate", name));
      }
    }
    return found;
  }

  private List<Field> covariateFields(Map<String, Column> needed) {
    Map<String, Field> fields = new LinkedHashMap<>();
    needed.forEach(
        (name, column) ->
            fields.put(name, new Field(column, name, decimal(List.of(column)), true)));
    if (plain && options.plainCovariates()) {
      for (Column column : free()) {
        String name =
            column.name().startsWith(Json.COVARIATES)
                ? column.name().substring(Json.COVARIATES.length())
                : column.name();
        if (!name.isEmpty() && (column.kind() == Kind.NUMBER || column.kind() == Kind.MISSING)) {
          fields.putIfAbsent(name, new Field(column, name, decimal(List.of(column)), false));
        }
      }
    }
    if (!fields.isEmpty()) {
      words.add("covariates " + Quote.list(List.copyOf(fields.keySet())));
    }
    return List.copyOf(fields.values());
  }

  private char decimal(List<Column> of) {
    Character stated = options.text().decimal();
    DecimalChoice choice =
        stated != null ? DecimalChoice.stated(stated) : DecimalChoice.find(sheet, of);
    words.add(choice.words());
    return choice.mark();
  }

  /** The user's marks, or else numbers such as -999 that stand far below all others. */
  private Set<String> missingMarks(List<Column> values) {
    if (!options.text().missing().isEmpty() || plain) {
      return Set.copyOf(options.text().missing());
    }
    Set<String> marks = new TreeSet<>();
    for (Column column : values) {
      for (String cell : column.cells()) {
        if (cell.startsWith("-99") && SENTINEL.matcher(cell).matches()) {
          marks.add(cell);
        } else if (cell.startsWith("-") && Numbers.parseEither(cell) < -70) {
          return Set.of();
        }
      }
    }
    if (!marks.isEmpty()) {
      words.add(Quote.list(List.copyOf(marks)) + " taken as missing (--missing '' if not)");
    }
    return marks;
  }
}
