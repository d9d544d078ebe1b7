package io.specwatch.app.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * CSV and its kin. The parser is given one row at a time, so that a stray quote costs its own row
 * and does not swallow those after it.
 */
final class Delimited implements Dialect {
  /** The separator of a file with one column. */
  static final char NONE = '\0';

  private static final int MOST_LINES_IN_A_ROW = 30;
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"(?!\\S)|\\S++");
  private static final Pattern STARTS_AS_DATA = Pattern.compile("\\s*\"?\\d");

  private final char separator;
  private final boolean wrapped;
  private final CsvReader.CsvReaderBuilder parser;

  /**
   * A space stands for any run of blanks.
   *
   * @param wrapped whether each line is in quotes as a whole
   */
  Delimited(char separator, boolean wrapped) {
    this.wrapped = wrapped;
    this.separator = separator;
    parser = CsvReader.builder().fieldSeparator(separator).trimWhitespacesAroundQuotes(true);
  }

  char separator() {
    return separator;
  }

  @Override
  public String describe() {
    return switch (separator) {
      case NONE -> "one column";
      case ',' -> "comma-separated";
      case ';' -> "semicolon-separated";
      case '\t' -> "tab-separated";
      case ' ' -> "space-separated";
      default -> "separated by '" + separator + "'";
    };
  }

  @Override
  public Rows rows(Input input, InputStream utf8) {
    return new Joiner(new Lines(input, utf8));
  }

  Row split(long line, int lines, String text) {
    List<String> cells = new ArrayList<>();
    if (separator == ' ') {
      WORD.matcher(text)
          .results()
          .limit(Row.MOST_CELLS + 1)
          .forEach(word -> cells.add(word.group(word.group(1) == null ? 0 : 1)));
    } else if (text.indexOf('"') < 0) {
      for (int from = 0; from <= text.length() && cells.size() <= Row.MOST_CELLS; ) {
        int next = text.indexOf(separator, from);
        int to = next < 0 ? text.length() : next;
        cells.add(Row.trim(text, from, to));
        from = to + 1;
      }
    } else if (quoteOpen(text)) {
      return Row.broken(line, text, "a quote is not closed");
    } else {
      try {
        for (String cell : parser.ofSingleCsvRecord(text).getFields()) {
          cells.add(Row.trim(cell, 0, cell.length()));
        }
      } catch (CsvParseException e) {
        return Row.broken(line, text, "the quotes are not as CSV has them");
      }
    }
    return cells.size() > Row.MOST_CELLS
        ? Row.broken(line, text, Row.TOO_WIDE)
        : new Row(line, lines, text, cells, null);
  }

  /** Whether the text ends inside a quoted cell. A quote within a bare cell is a character. */
  private boolean quoteOpen(String text) {
    boolean open = false;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' && (open || mayOpen)) {
        mayOpen = open;
        open = !open;
      } else if (!open) {
        mayOpen = c == separator || (mayOpen && c == ' ');
      }
    }
    return open;
  }

  private long separators(String text) {
    return text.chars().filter(c -> c == separator).count();
  }

  /** Joins the lines of a row whose quoted cell holds a line break. */
  private final class Joiner implements Rows {
    private final Lines lines;
    private final Deque<String> ahead = new ArrayDeque<>();

    Joiner(Lines lines) {
      this.lines = lines;
    }

    @Override
    public @Nullable Row next() throws IOException {
      String text = ahead.isEmpty() ? lines.next() : ahead.remove();
      if (text == null) {
        return null;
      }
      long line = lines.number() - ahead.size();
      if (wrapped && text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
        return split(line, 1, text.substring(1, text.length() - 1).replace("\"\"", "\""));
      }
      Row row = split(line, 1, text);
      return row.fault() != null && quoteOpen(text) ? join(row) : row;
    }

    private Row join(Row first) throws IOException {
      int size = ahead.stream().mapToInt(String::length).sum();
      while (ahead.size() < MOST_LINES_IN_A_ROW && size < Lines.LONGEST) {
        String more = lines.next();
        if (more == null) {
          break;
        }
        ahead.add(more);
        size += more.length();
      }
      StringBuilder text = new StringBuilder(first.text());
      int taken = 0;
      for (String more : List.copyOf(ahead)) {
        if (STARTS_AS_DATA.matcher(more).lookingAt()
            && separators(more) >= separators(first.text())) {
          break;
        }
        taken++;
        Row row = split(first.line(), 1 + taken, text.append('\n').append(more).toString());
        if (row.fault() == null) {
          for (int i = 0; i < taken; i++) {
            ahead.remove();
          }
          return row;
        } else if (!quoteOpen(row.text())) {
          break;
        }
      }
      return first;
    }
  }
}
