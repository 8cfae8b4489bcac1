package dev.auditlog.it.simulation;

import dev.auditlog.testbed.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Daudit.seeds=500} makes the full run, and {@code -Daudit.firstSeed} repeats one. */
@Tag("faults")
class SimulationTest {
  private static final int STEPS = 150;
  private static final long FIRST = Long.getLong("audit.firstSeed", 0);

  static LongStream seeds() {
    return LongStream.range(FIRST, FIRST + Long.getLong("audit.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nothingGoesOrBecomesUnreadableUnaccountedFor(long seed, @TempDir Path directory) {
    try (Simulation simulation =
        new Simulation(seed, seed % 10 == 9 ? Engine.POSTGRESQL : Engine.H2, directory)) {
      try {
        simulation.run(STEPS);
      } catch (RuntimeException | AssertionError e) {
        List<String> last =
            simulation.steps.subList(
                Math.max(0, simulation.steps.size() - 40), simulation.steps.size());
        throw new AssertionError("Seed " + seed + " failed after " + last, e);
      }
      System.out.println(
          "FIGURE seed "
              + seed
              + ": "
              + simulation.steps.size()
              + " steps, "
              + simulation.steps.stream()
                  .filter(step -> step.endsWith("restore") || step.endsWith("fail over"))
                  .count()
              + " restores, "
              + simulation.model.purged()
              + " entries purged");
    }
  }
}
