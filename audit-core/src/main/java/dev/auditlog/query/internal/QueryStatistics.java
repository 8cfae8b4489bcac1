package dev.auditlog.query.internal;

import dev.auditlog.entry.Outcome;
import dev.auditlog.query.ActorCount;
import dev.auditlog.query.Statistics;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** A query's statistics. */
public record QueryStatistics(
    long total,
    Map<String, Long> byAction,
    Map<String, Long> byModule,
    Map<Outcome, Long> byOutcome,
    List<ActorCount> topActors,
    NavigableMap<LocalDate, Long> dailyTrend)
    implements Statistics {}
