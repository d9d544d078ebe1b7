package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "feed")
final class FeedCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("feed is not built yet");
  }
}
