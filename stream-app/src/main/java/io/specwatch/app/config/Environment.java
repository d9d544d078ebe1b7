package io.specwatch.app.config;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Expands {@code ${NAME}} and {@code ${NAME:-default}}. Kafka's own {@code ${file:path:key}} passes
 * through.
 *
 * @param strict whether an unset variable is refused; otherwise its setting counts as left out
 */
record Environment(Map<String, String> variables, boolean strict) {
  private static final Pattern REFERENCE =
      Pattern.compile("(\\$?)\\$\\{([A-Za-z_]\\w*)(?::-([^}]*))?}");

  Setting.Value expand(Setting setting) {
    Matcher match = REFERENCE.matcher(setting.text());
    StringBuilder expanded = new StringBuilder();
    while (match.find()) {
      String name = match.group(2);
      String value = variables.get(name);
      if (!match.group(1).isEmpty()) {
        value = match.group().substring(1);
      } else if (match.group(3) != null && (value == null || value.isEmpty())) {
        value = match.group(3);
      } else if (value == null && strict) {
        throw setting.refuse(
            "the environment variable %s is not set; set it, or write ${%<s:-default}"
                .formatted(name));
      } else if (value == null) {
        return new Setting.Absent();
      }
      match.appendReplacement(expanded, Matcher.quoteReplacement(value));
    }
    return new Setting.Text(match.appendTail(expanded).toString(), setting.text());
  }

  @Override
  public String toString() {
    return "the environment";
  }
}
