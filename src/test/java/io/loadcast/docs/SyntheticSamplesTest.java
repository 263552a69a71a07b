package io.loadcast.docs;

import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SyntheticSamplesTest {
  @Test
  void theShippedSamplesAreWhatTheGeneratorMakes() throws IOException {
    assertIterableEquals(
        SyntheticSamples.hourly().lines().toList(),
        Files.readAllLines(Path.of("datasets/synthetic-hourly.csv")));
    assertIterableEquals(
        SyntheticSamples.feeders().lines().toList(),
        Files.readAllLines(Path.of("datasets/synthetic-feeders.csv")));
  }
}
