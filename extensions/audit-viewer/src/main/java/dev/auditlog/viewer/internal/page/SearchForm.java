package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.bdi;
import static j2html.TagCreator.button;
import static j2html.TagCreator.datalist;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.li;
import static j2html.TagCreator.option;
import static j2html.TagCreator.select;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The search box and the range. Any other filter in the address is a chip that can be removed. */
record SearchForm(Visit visit, Filter filter) {
  private static final List<Map.Entry<String, String>> PERIODS =
      List.of(
          Map.entry("", "Any time"),
          Map.entry("15m", "Last 15 minutes"),
          Map.entry("1h", "Last hour"),
          Map.entry("24h", "Last 24 hours"),
          Map.entry("7d", "Last 7 days"),
          Map.entry("30d", "Last 30 days"));

  DomContent render() {
    Address address = filter.address();
    Address others =
        address
            .without("matching", "zone")
            .keeping(it -> !it.key().equals("last") || period().isEmpty())
            .keeping(it -> inField(it.key()).isEmpty());
    boolean ranged = Stream.of("last", "from", "until").anyMatch(address::has);
    return form(
            div(
                    searchBox(),
                    button("Search").withId("apply").withClass("primary"),
                    details(summary("Time range and zone"), range())
                        .withClass("folds")
                        .condAttr(ranged, "data-in-use", "")
                        .attr("open"))
                .withClass("fields"),
            each(others.parameters(), it -> Parts.hidden(it.key(), it.value())),
            chips(others.without("direction").parameters()))
        .withClass("card filters")
        .withAction(visit.mount().home())
        .attr("role", "search");
  }

  private DomContent searchBox() {
    return div(
            label("Search").withFor("matching"),
            input()
                .withId("matching")
                .withName("matching")
                .withValue(filter.address().get("matching"))
                .withPlaceholder("Words, key:value or an id")
                .attr("autocomplete", "off")
                .attr("autocapitalize", "none")
                .attr("spellcheck", "false"))
        .withClass("search");
  }

  private DomContent range() {
    String zone = filter.address().get("zone");
    return div(
            label(
                text("Period"),
                select()
                    .withName("last")
                    .with(
                        PERIODS.stream()
                            .map(
                                it ->
                                    option(it.getValue())
                                        .withValue(it.getKey())
                                        .withCondSelected(it.getKey().equals(period()))))),
            label(
                text("Time zone"),
                input()
                    .withName("zone")
                    .withValue(zone.isEmpty() ? visit.time().zone().getId() : zone)
                    .attr("list", "zones")
                    .attr("autocomplete", "off")
                    .attr("spellcheck", "false")),
            timeField("from", "From"),
            timeField("until", "Until"),
            datalist().withId("zones"))
        .withClass("range");
  }

  private DomContent timeField(String key, String name) {
    String value = inField(key).orElse("");
    // A field shows seconds only if its step has them.
    return label(
            text(name),
            input()
                .withType("datetime-local")
                .withName(key)
                .withValue(value)
                .condAttr(value.length() > "2026-02-20T14:30".length(), "step", "1"))
        .withClass("moment");
  }

  /** The chosen period if it is one of the list's, or else empty text. */
  private String period() {
    String last = filter.address().get("last");
    return PERIODS.stream().anyMatch(it -> it.getKey().equals(last)) ? last : "";
  }

  private Optional<String> inField(String key) {
    List<String> values = filter.address().all(key);
    return (key.equals("from") || key.equals("until")) && values.size() == 1
        ? visit.time().parse(values.get(0)).flatMap(visit.time()::local)
        : Optional.empty();
  }

  private DomContent chips(List<Address.Parameter> shown) {
    if (shown.isEmpty() && !filter.narrows()) {
      return text("");
    }
    return ul().withClass("chips")
        .with(shown.stream().map(this::chip))
        .with(li(a("Clear all").withId("clear").withHref(visit.link("").href())));
  }

  private DomContent chip(Address.Parameter parameter) {
    return li(
        a(
                span("Remove the filter ").withClass("unseen"),
                Parts.muted(FilterKey.labelOf(parameter.key()) + " "),
                bdi(parameter.value()))
            .withClass("chip")
            .withHref(filter.address().keeping(it -> !it.equals(parameter)).href()));
  }
}
