package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.bdi;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.text;
import static j2html.TagCreator.title;

import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.Statistics;
import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The chart and the top lists of a search's matches. Each bar narrows the search. */
record Overview(Visit visit, Filter filter, AuditQuery matches) {
  private static final int RANKED = 5;

  /** With fewer slots, a few bars would be very wide. */
  private static final int FEWEST_SLOTS = 12;

  /**
   * The cached totals keep days and outcomes apart, so joining them takes longer as the log grows.
   * Among more entries than this, the bars do not show which were unsuccessful.
   */
  private static final int MOST_MARKED = 2000;

  private record Rank(String value, String label, long count) {}

  DomContent render() {
    Statistics statistics = matches.statistics(RANKED);
    if (statistics.dailyTrend().isEmpty()) {
      // The entries expired while the page was being made.
      return text("");
    }
    return details(
            summary("Chart and top lists of " + Wording.entries(statistics.total())),
            div(
                    chartPanel(statistics),
                    ranks(
                        "action",
                        statistics.byAction().entrySet().stream()
                            .map(it -> new Rank(it.getKey(), it.getKey(), it.getValue()))),
                    ranks(
                        "actor",
                        statistics.topActors().stream()
                            .map(it -> new Rank(it.id(), it.name().orElse(it.id()), it.count()))))
                .withClass("panels"))
        .withClass("folds overview")
        .attr("open");
  }

  private DomContent chartPanel(Statistics statistics) {
    long failed = statistics.total() - statistics.byOutcome().getOrDefault(Outcome.SUCCESS, 0L);
    boolean marked = failed > 0 && statistics.total() <= MOST_MARKED;
    Trend trend = Trend.of(matches, statistics.dailyTrend(), visit.time().zone(), marked);
    String heading = "Entries per " + trend.step().word;
    DomContent legend =
        p(
                span(Wording.entries(statistics.total())).withId("total").withClass("all"),
                iff(
                    failed > 0,
                    a(Wording.number(failed) + " unsuccessful")
                        .withCondClass(marked, "bad")
                        .withHref(unsuccessful().href())))
            .withClass("legend");
    return section(div(h2(heading), legend).withClass("panel-head"), chart(trend, heading))
        .withId("trend")
        .withClass("card panel");
  }

  private Address unsuccessful() {
    Address list = filter.address();
    String chosen = String.join(",", list.all("outcome")).toUpperCase(Locale.ROOT);
    return list.with(
        "outcome",
        Stream.of("FAILURE", "ERROR")
            .filter(name -> chosen.isEmpty() || chosen.contains(name))
            .collect(Collectors.joining(",")));
  }

  private DomContent chart(Trend trend, String heading) {
    List<Trend.Bar> bars = trend.bars();
    int slots = Math.max(FEWEST_SLOTS, bars.size());
    ContainerTag<?> svg = tag("svg").attr("role", "group").attr("aria-label", heading);
    for (String y : List.of("0%", "50%", "100%")) {
      svg.with(tag("line").attr("x2", "100%").attr("y1", y).attr("y2", y));
    }
    for (int i = 0; i < bars.size(); i++) {
      if (bars.get(i).count() > 0) {
        svg.with(bar(trend, bars.get(i), (i + (slots - bars.size()) / 2.0) / slots, 1.0 / slots));
      }
    }
    return div(
            div()
                .with(
                    Stream.of(trend.top(), trend.top() / 2, 0L)
                        .map(Wording::number)
                        .map(it -> span(it)))
                .withClass("scale")
                .attr("aria-hidden", "true"),
            svg,
            div(
                    span(startOf(trend, bars.get(0))),
                    iff(bars.size() > 1, span(startOf(trend, bars.get(bars.size() - 1)))))
                .withClass(bars.size() < FEWEST_SLOTS ? "span few" : "span")
                .attr("aria-hidden", "true"))
        .withClass("chart");
  }

  /** The script makes the bars one stop for the Tab key, with the arrow keys between them. */
  private DomContent bar(Trend trend, Trend.Bar bar, double left, double width) {
    String words =
        startOf(trend, bar)
            + ": "
            + Wording.entries(bar.count())
            + (bar.unsuccessful() > 0
                ? ", " + Wording.number(bar.unsuccessful()) + " unsuccessful"
                : "");
    double inner = left + width * 0.12;
    return tag("a")
        .attr("href", filter.during(bar.start(), bar.end()).href())
        .attr("tabindex", "-1")
        .attr("aria-label", words)
        .with(
            title(words),
            rectangle("slot", left, width, 1),
            rectangle("all", inner, width * 0.76, share(bar.count(), trend)),
            iff(
                bar.unsuccessful() > 0,
                rectangle("bad", inner, width * 0.76, share(bar.unsuccessful(), trend))));
  }

  /** One entry among thousands still shows. */
  private static double share(long count, Trend trend) {
    return Math.max(0.015, (double) count / trend.top());
  }

  private String startOf(Trend trend, Trend.Bar bar) {
    return visit.time().format(trend.step().pattern, bar.start());
  }

  private static DomContent rectangle(String kind, double left, double width, double height) {
    return tag("rect")
        .attr("class", kind)
        .attr("x", percent(left))
        .attr("y", percent(1 - height))
        .attr("width", percent(width))
        .attr("height", percent(height));
  }

  private static String percent(double fraction) {
    return Math.round(fraction * 10_000) / 100.0 + "%";
  }

  private DomContent ranks(String key, Stream<Rank> all) {
    List<Rank> top = all.limit(RANKED).toList();
    return Parts.panel(
        "top-" + key + "s",
        "Top " + key + "s",
        top.isEmpty()
            ? p("None of these entries has one.").withClass("muted")
            : ol().withClass("ranks").with(top.stream().map(it -> rank(key, it, top.get(0)))));
  }

  private DomContent rank(String key, Rank rank, Rank first) {
    return li(
        a(
                tag("svg")
                    .attr("aria-hidden", "true")
                    .with(rectangle("share", 0, (double) rank.count() / first.count(), 1)),
                bdi(rank.label()),
                text(" "),
                span(Wording.number(rank.count())))
            .withHref(filter.address().with(key, rank.value()).href()));
  }
}
