package io.specwatch.stats.internal;

import java.util.Collection;
import java.util.Locale;

/** Words for a name that is not one of those allowed. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 60;

  private Spelling() {}

  /** "did you mean 'window'?" if an allowed name is near, else the whole list. */
  public static String advice(String typed, Collection<String> allowed) {
    String lower = typed.toLowerCase(Locale.ROOT).replace('_', '-');
    String nearest = null;
    int best = lower.length() > LONGEST_COMPARED ? 0 : 2 + lower.length() / 4;
    for (String name : allowed) {
      int distance = best == 0 ? 0 : distance(lower, name.toLowerCase(Locale.ROOT));
      if (distance < best) {
        best = distance;
        nearest = name;
      }
    }
    return nearest != null
        ? "did you mean '" + nearest + "'?"
        : "use one of " + String.join(", ", allowed);
  }

  /** Edits from one word to the other, a swap of neighbours counting as one. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
