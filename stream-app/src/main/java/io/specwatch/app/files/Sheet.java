package io.specwatch.app.files;

import io.specwatch.app.UserError;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A file as a table, from which the choices of columns and formats are made.
 *
 * @param head the first rows of data
 */
record Sheet(Content content, Header header, List<Row> head, Columns columns) {
  private static final Pattern NESTED_LIST = Pattern.compile("\\.(1\\.|10$|\\d{4}-\\d\\d)");

  static Sheet of(Input input, ReadOptions options) throws IOException {
    Content content = Content.of(input, options.text());
    int skip = options.text().skip();
    List<Row> head = content.head(skip);
    if (head.isEmpty()) {
      throw input.error("the file has no rows of data");
    }
    if (content.dialect() instanceof Json json) {
      return ofJson(content, json, head, options);
    }
    Transposed transposed =
        options.columns().time().isEmpty() ? Transposed.detect(content.dialect(), head) : null;
    if (transposed != null) {
      content = new Content(input, content.charset(), transposed);
      return of(
          content,
          new Header(Transposed.NAMES, List.of(), transposed.firstLine()),
          content.head(transposed.firstLine() - 1));
    }
    String pattern = options.timing().pattern();
    TimeFormat stated =
        pattern == null ? null : TimeFormat.pattern(pattern, options.timing().zone());
    Header header =
        Header.find(
            head,
            options.text().header(),
            cell ->
                Kind.of(cell) == Kind.DATE
                    || (stated != null && !Numbers.isNumber(cell) && stated.parse(cell) != null));
    if (header == null) {
      throw input.error("no row holds a number; the file begins " + Quote.of(head.get(0).text()));
    }
    return of(content, header, head);
  }

  /** Shows the rows of data to the visitor, from the first, until it returns false. */
  void scan(Predicate<Row> visitor) {
    content.scan(
        false, row -> row.line() < header.firstLine() || row.fault() != null || visitor.test(row));
  }

  boolean json() {
    return content.dialect() instanceof Json;
  }

  char separator() {
    return content.dialect() instanceof Delimited text ? text.separator() : Delimited.NONE;
  }

  /** Whether the header is {@code time,value} or {@code time,series,value}, then covariates. */
  boolean plain() {
    return json()
        ? header.names().stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList()
            .containsAll(List.of("time", "value"))
        : Header.plain(header.names());
  }

  UserError error(String cause) {
    return content.input().error(cause);
  }

  private static Sheet of(Content content, Header header, List<Row> head) {
    List<Row> data =
        head.stream()
            .filter(row -> row.line() >= header.firstLine() && row.fault() == null)
            .toList();
    if (data.isEmpty()) {
      Row first = head.get(0);
      throw content
          .input()
          .error(first.line(), Objects.requireNonNullElse(first.fault(), "no data follow"));
    }
    return new Sheet(content, header, data, Columns.of(content, header, data));
  }

  private static Sheet ofJson(Content content, Json json, List<Row> head, ReadOptions options) {
    if (head.get(0).text().strip().equals("{")
        || (head.size() == 1 && json.paths().stream().anyMatch(NESTED_LIST.asPredicate()))) {
      throw content
          .input()
          .error(
              "this is one JSON document, not a record on each line; pick the records out, as in"
                  + " jq -c '.data[]'");
    }
    // A covariate may first appear far down.
    List<String> early = json.paths();
    if (!options.needed().stream()
            .allMatch(n -> early.contains(n) || early.contains(Json.COVARIATES + n))
        || (options.plainCovariates()
            && early.stream().anyMatch(p -> p.startsWith(Json.COVARIATES)))) {
      content.scan(false, row -> true);
    }
    List<String> paths = json.paths();
    long firstLine = options.text().skip() + 1L;
    if (paths.stream().allMatch(path -> path.matches("\\d+"))) {
      return of(content, new Header(List.of(), List.of(), firstLine), head);
    }
    List<String> leaves = paths.stream().map(p -> p.substring(p.lastIndexOf('.') + 1)).toList();
    return of(content, new Header(paths, List.of(leaves), firstLine), head);
  }
}
