package io.specwatch.app.replay;

import io.specwatch.app.files.ReadSummary;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ToLongFunction;

/** What a replay read, and what came of it. */
public final class Summary {
  final ReadSummary read;
  final long unwatched;
  final List<Watch> watches;
  final Rejections rejections;

  Summary(ReadSummary read, long unwatched, List<Watch> watches, Rejections rejections) {
    this.read = read;
    this.unwatched = unwatched;
    this.watches = watches;
    this.rejections = rejections;
  }

  /** The episodes that began. */
  public long alerts() {
    return total(Watch::alerts);
  }

  public void printText(PrintWriter out) {
    new SummaryText(this, out).print();
  }

  public void printJson(PrintWriter out) {
    out.println(new String(SummaryJson.of(this, false), StandardCharsets.UTF_8));
  }

  long total(ToLongFunction<Watch> count) {
    return watches.stream().mapToLong(count).sum();
  }
}
