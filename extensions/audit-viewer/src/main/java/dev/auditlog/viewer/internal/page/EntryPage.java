package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.bdi;
import static j2html.TagCreator.code;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entry in full, with links to all that shares a value with it. */
public record EntryPage(Visit visit, AuditEntry entry, SealStatus seal) {
  public String render() {
    String json = entry.detailsJson();
    return Layout.page(
        visit,
        entry.action(),
        Parts.back(visit.address()),
        heading(),
        explanation(
            true, " were encrypted under the key of a person who has since been forgotten."),
        explanation(false, " were over their limit, and only a part of them was kept."),
        div(who(), what(), request()).withClass("facts"),
        block("changes", "Changes", entry.changesJson() != null, Changes.inFull(entry)),
        block(
            "details",
            "Details",
            json != null,
            json == null ? text("") : pre(JsonText.indented(json))),
        sealing(),
        details(summary("The entry as JSON"), pre(JsonText.indented(entry.toJson())))
            .withClass("card panel"));
  }

  private DomContent heading() {
    return div(
            div(
                h1(
                    bdi(entry.action()),
                    text(" "),
                    Parts.outcome(entry.outcome()),
                    Parts.losses(entry, "action"),
                    span(seal.heading).withClass("mark " + seal.style)),
                p(
                        Parts.timeOf(entry, visit.time().exact(entry.occurredAt())),
                        code(entry.id().toString()))
                    .withClass("stamp muted")),
            div()
                .with(
                    iff(
                        sharing("actor", entry.actorId()),
                        trail -> Parts.buttonLink("Actor’s trail", trail)),
                    iff(resourcePage(), trail -> Parts.buttonLink("Resource’s trail", trail)))
                .withClass("actions"))
        .withClass("heading");
  }

  private DomContent explanation(boolean erased, String words) {
    return (erased ? entry.erased() : entry.truncated()).isEmpty()
        ? text("")
        : p(text("Fields marked "), Parts.marks(erased, !erased), text(words)).withClass("notice");
  }

  private DomContent who() {
    String tenant = entry.tenant();
    return group(
        "Who",
        fact("actorName", "Actor", entry.actorName(), Optional.empty()),
        fact("actorId", "Actor id", entry.actorId(), sharing("actor", entry.actorId())),
        filterFact("impersonator", entry.impersonator()),
        fact(
            "tenant",
            "Tenant",
            tenant,
            visit.seesSeveralTenants() ? sharing("tenant", tenant) : Optional.empty()),
        filterFact("credential", entry.credential()));
  }

  private DomContent what() {
    return group(
        "What",
        fact("resourceName", "Resource", entry.resourceName(), Optional.empty()),
        filterFact("resourceType", entry.resourceType()),
        fact("resourceId", "Resource id", entry.resourceId(), resourcePage()),
        related(),
        filterFact("module", entry.module()),
        filterFact("subject", entry.subject()));
  }

  private DomContent request() {
    Long micros = entry.durationMicros();
    String took =
        micros == null
            ? null
            : BigDecimal.valueOf(micros, 3).stripTrailingZeros().toPlainString() + " ms";
    return group(
        "Request",
        filterFact("requestId", entry.requestId()),
        filterFact("changeset", entry.changeset()),
        filterFact("ip", entry.ip()),
        fact("userAgent", "User agent", entry.userAgent(), Optional.empty()),
        fact("durationMicros", "Duration", took, Optional.empty()));
  }

  private static DomContent group(String name, @Nullable DomContent... facts) {
    boolean none = Stream.of(facts).allMatch(Objects::isNull);
    return Parts.panel(
        name.toLowerCase(Locale.ROOT),
        name,
        none ? p("Not recorded.").withClass("muted") : dl(facts));
  }

  /** A field whose name is also that of its filter. */
  private @Nullable DomContent filterFact(String field, @Nullable String value) {
    return fact(field, FilterKey.labelOf(field), value, sharing(field, value));
  }

  private @Nullable DomContent fact(
      String field, String name, @Nullable String value, Optional<Address> target) {
    if (value == null) {
      return entry.erased().contains(field) ? line(field, name, text("")) : null;
    }
    return line(
        field, name, target.isPresent() ? Parts.valueLink(value, target.get()) : bdi(value));
  }

  private @Nullable DomContent related() {
    if (entry.related().isEmpty()) {
      return null;
    }
    Stream<DomContent> links =
        entry.related().stream()
            .map(
                it ->
                    li(
                        Parts.valueLink(
                            it.type() + " " + it.id(),
                            visit.resourceLink(entry, it.type(), it.id()))));
    return line("related", "Related", ul().with(links));
  }

  private DomContent line(String field, String name, DomContent value) {
    return div(dt(name), dd(Parts.losses(entry, field), value)).withId(field);
  }

  /** The list of entries with this value. Empty if it is absent, or encrypted and so not found. */
  private Optional<Address> sharing(String key, @Nullable String value) {
    if (value == null || value.isBlank()) {
      return Optional.empty();
    }
    return Filter.ifSupported(() -> visit.entries().where(Map.of(key, value)))
        .map(supported -> visit.linkBeside(entry, "").with(key, value));
  }

  private Optional<Address> resourcePage() {
    String type = entry.resourceType();
    String id = entry.resourceId();
    return type == null || id == null
        ? Optional.empty()
        : Optional.of(visit.resourceLink(entry, type, id));
  }

  private DomContent block(String field, String name, boolean present, DomContent content) {
    return present || entry.erased().contains(field) || entry.truncated().contains(field)
        ? section(h2(text(name + " "), Parts.losses(entry, field)), content)
            .withId(field)
            .withClass("card panel")
        : text("");
  }

  private DomContent sealing() {
    boolean provable = seal == SealStatus.SEALED && visit.maySeeLogSize();
    Address proof = Address.of(visit.mount().base() + "/entries/" + entry.id() + "/proof");
    return section(
            div(
                h2(seal.heading),
                p(seal.explanation + (provable ? " Its proof shows that with no database." : ""))
                    .withClass("muted")),
            iff(provable, Parts.buttonLink("Download the proof", proof).attr("data-download", "")))
        .withId("seal")
        .withClass("card seal " + seal.style);
  }
}
