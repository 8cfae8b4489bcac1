package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.bdi;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.input;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.time;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.query.AuditPage;
import dev.auditlog.viewer.internal.request.Address;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small pieces that several pages have. */
final class Parts {
  static final int PAGE_SIZE = 25;

  private Parts() {}

  static ContainerTag<?> buttonLink(String text, Address target) {
    return a(text).withClass("button").withHref(target.href());
  }

  /** A link whose text is a user's, and so must not turn the text around it. */
  static ContainerTag<?> valueLink(String value, Address target) {
    return a(bdi(value)).withHref(target.href());
  }

  static DomContent back(Address list) {
    return a("← Back to the entries").withId("back").withClass("back").withHref(list.href());
  }

  static DomContent hidden(String name, String value) {
    return input().withType("hidden").withName(name).withValue(value);
  }

  static DomContent muted(String text) {
    return span(text).withClass("muted");
  }

  static ContainerTag<?> notice(String text) {
    return p(text).withClass("notice");
  }

  static ContainerTag<?> panel(String id, String heading, DomContent... content) {
    return section(h2(heading)).with(content).withId(id).withClass("card panel");
  }

  static DomContent outcome(Outcome outcome) {
    return span(Wording.word(outcome)).withClass("outcome").withData("outcome", outcome.name());
  }

  static DomContent timeOf(AuditEntry entry, String text) {
    return time(text).withDatetime(entry.occurredAt().toString());
  }

  /** Marks an entry of which any field is erased or cut. */
  static DomContent losses(AuditEntry entry) {
    return marks(!entry.erased().isEmpty(), !entry.truncated().isEmpty());
  }

  static DomContent losses(AuditEntry entry, String field) {
    return marks(entry.erased().contains(field), entry.truncated().contains(field));
  }

  static DomContent marks(boolean erased, boolean cut) {
    return each(
        iff(erased, span("Erased").withClass("mark erased")),
        iff(cut, span("Cut").withClass("mark cut")));
  }

  /** The actor's name, or else their id. */
  static Optional<String> actorOf(AuditEntry entry) {
    return Optional.ofNullable(entry.actorName() == null ? entry.actorId() : entry.actorName());
  }

  /** The resource's type and id, as far as they are known. */
  static String resourceOf(AuditEntry entry) {
    return Stream.of(entry.resourceType(), entry.resourceId())
        .filter(Objects::nonNull)
        .collect(Collectors.joining(" "));
  }

  static DomContent pager(AuditPage page, Address list) {
    String range =
        Wording.number(page.offset() + 1)
            + "–"
            + Wording.number(page.offset() + page.entries().size())
            + " of "
            + Wording.number(page.total());
    return nav(
            span(range).withId("range"),
            page.number() > 1
                ? buttonLink("Previous", list.onPage(page.number() - 1)).attr("rel", "prev")
                : null,
            iff(
                page.totalPages() > 1,
                muted(
                    "Page "
                        + Wording.number(page.number())
                        + " of "
                        + Wording.number(page.totalPages()))),
            page.isLast()
                ? null
                : buttonLink("Next", list.onPage(page.number() + 1)).attr("rel", "next"))
        .withClass("pages")
        .attr("aria-label", "Pages");
  }

  static DomContent pastTheEnd(AuditPage page, Address list) {
    return empty(
        "This page is past the end",
        buttonLink("Go to the last page", list.onPage(page.totalPages())));
  }

  static DomContent empty(String heading, DomContent... content) {
    return div(h2(heading)).with(content).withClass("card empty");
  }
}
