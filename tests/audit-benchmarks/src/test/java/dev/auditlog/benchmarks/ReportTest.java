package dev.auditlog.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void aVerdictGoesByTheMedianOfTheRoundsRatios() throws Exception {
    Iterator<Double> ours = List.of(1.0, 9000.0, 1500.0, 2000.0).iterator();
    Iterator<Double> theirs = List.of(1000.0, 1000.0, 3000.0, 1000.0).iterator();
    Race race = new Race();
    Series mine = race.enter(ours::next);
    Series other = race.enter(theirs::next);
    race.run(1, 3);

    Report report = new Report();
    report.compare("a", "/s", mine, "peer", other, Report.Target.atLeast(2));
    report.compare("b", "/s", mine, "peer", other, Report.Target.atMost(1.5));

    assertThat(report.toString().lines())
        .containsExactly(
            "| a | 2,000/s | peer | 1,000/s | 2.00 (0.50–9.00) | ≥ 2: met |",
            "| b | 2,000/s | peer | 1,000/s | 2.00 (0.50–9.00) | ≤ 1.5: **missed** |");
  }
}
