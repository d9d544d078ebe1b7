package io.specwatch.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.specwatch.app.config.KafkaSettings;
import io.specwatch.app.events.Schemas;
import io.specwatch.app.kafka.Cluster;
import io.specwatch.app.kafka.SharedBroker;
import io.specwatch.app.kafka.TopicFollower;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class FeedSchemaTest {
  @Test
  @Timeout(180)
  void whatFeedPublishesFitsTheSchemaOfTheInput(@TempDir Path folder) throws IOException {
    KafkaSettings kafka = SharedBroker.settings("schema", folder);
    String yaml =
        "kafka: {bootstrap-servers: '%s', topics: {input: schema.input, rejected: schema.rejected}}";
    Path config =
        Files.writeString(folder.resolve("c.yaml"), yaml.formatted(kafka.bootstrapServers()));
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "time,value,vix\n1950-01-03,16.66,13.2\n1950-01-04,16.85,\n");

    assertThat(Outcome.of("feed", file, "-c", config).code()).isZero();

    List<String> records = new ArrayList<>();
    try (Cluster cluster = Cluster.connect(kafka);
        var input =
            TopicFollower.open(cluster, List.of("schema.input"), TopicFollower.From.BEGINNING)) {
      while (!input.caughtUp()) {
        input.poll(Duration.ofMillis(100)).forEach(r -> records.add(new String(r.value(), UTF_8)));
      }
    }
    assertThat(records).hasSize(2).first().asString().contains("vix");
    Schemas.assertFit("observation", records);
  }
}
