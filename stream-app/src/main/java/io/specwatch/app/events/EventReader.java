package io.specwatch.app.events;

import io.specwatch.stats.monitor.Alert;
import io.specwatch.stats.monitor.DataSummary;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Evidence;
import io.specwatch.stats.monitor.Notice;
import io.specwatch.stats.monitor.Progress;
import io.specwatch.stats.monitor.Rejection;
import io.specwatch.stats.monitor.Result;

/** Rebuilds events from their fields. Each kind has a field that no other has. */
final class EventReader {
  private EventReader() {}

  static Event event(Fields f) {
    if (f.has("checks")) {
      return result(f);
    } else if (f.has("state")) {
      return alert(f);
    } else if (f.has("kind")) {
      return notice(f);
    } else if (f.has("need")) {
      return progress(f);
    }
    return new Rejection(
        f.text("monitor"), f.text("series"), f.time("time"), f.text("reason"), f.text("message"));
  }

  static Rejected rejected(Fields f) {
    return new Rejected(
        f.text("reason"),
        f.text("message"),
        f.text("origin"),
        f.optional("monitor", Fields::text),
        f.optional("series", Fields::text),
        f.optional("time", Fields::time),
        f.optional("raw", Fields::text));
  }

  private static Result result(Fields f) {
    Fields model = f.object("model");
    return new Result(
        f.text("monitor"),
        f.text("series"),
        f.time("time"),
        f.whole("index"),
        new Result.ModelResult(
            model.constant("status", Result.ModelResult.Status.class),
            model.map("parameters", Fields::number),
            model.optional("reason", Fields::text)),
        f.objects("checks").stream().map(EventReader::check).toList(),
        data(f.object("data")));
  }

  private static Result.CheckResult check(Fields f) {
    if (f.text("status").equals("skipped")) {
      return new Result.Skipped(f.text("name"), f.text("reason"), f.flag("firing"));
    }
    return new Result.Tested(
        f.text("name"),
        f.number("statistic"),
        f.number("p"),
        f.number("threshold"),
        f.integer("replicates"),
        f.flag("rejected"),
        f.flag("firing"));
  }

  private static Alert alert(Fields f) {
    Fields evidence = f.object("evidence");
    return new Alert(
        f.text("id"),
        f.constant("state", Alert.State.class),
        f.text("monitor"),
        f.text("series"),
        f.text("check"),
        f.time("time"),
        f.whole("index"),
        f.number("p"),
        f.text("summary"),
        evidence.node().isEmpty() ? null : evidence(evidence));
  }

  private static Evidence evidence(Fields f) {
    Fields effect = f.object("effect");
    Fields onset = f.object("onset");
    return new Evidence(
        f.text("model"),
        f.map("parameters", Fields::number),
        f.text("suggestion"),
        new Evidence.Effect(effect.text("measure"), effect.number("value")),
        where(f.object("where")),
        curve(f.object("curve")),
        new Evidence.Onset(onset.whole("index"), onset.time("time"), onset.flag("or_earlier")));
  }

  private static Evidence.Location where(Fields f) {
    return new Evidence.Location(
        f.text("description"),
        f.optional("variable", Fields::text),
        f.optional("from", Fields::number),
        f.optional("to", Fields::number),
        f.optional("lag", Fields::integer),
        f.optional("side", Fields::text));
  }

  private static Evidence.Curve curve(Fields f) {
    return new Evidence.Curve(
        f.constant("kind", Evidence.Curve.Kind.class),
        f.text("x_label"),
        f.text("y_label"),
        f.numbers("x"),
        line(f.object("observed")),
        line(f.object("expected")),
        f.numbers("lower"),
        f.numbers("upper"));
  }

  private static Evidence.Line line(Fields f) {
    return new Evidence.Line(f.text("label"), f.numbers("y"));
  }

  private static Notice notice(Fields f) {
    return new Notice(
        f.text("id"),
        f.text("monitor"),
        f.text("series"),
        f.time("time"),
        f.whole("index"),
        f.text("kind"),
        f.text("summary"),
        f.map("figures", Fields::number));
  }

  private static Progress progress(Fields f) {
    return new Progress(
        f.text("monitor"),
        f.text("series"),
        f.time("time"),
        f.whole("index"),
        f.integer("have"),
        f.integer("need"),
        data(f.object("data")));
  }

  private static DataSummary data(Fields f) {
    return new DataSummary(
        f.number("value"), f.number("low"), f.number("high"), f.map("counts", Fields::whole));
  }
}
