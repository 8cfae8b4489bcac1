package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.bdi;
import static j2html.TagCreator.button;
import static j2html.TagCreator.code;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ol;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.query.ResourceState;
import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.ReaderTime;
import dev.auditlog.viewer.internal.request.Refusal;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One resource: its timeline, with the entries of its children, and its state at a time. */
public final class ResourcePage {
  private static final List<String> KEYS =
      List.of("type", "id", "tenant", "withoutTenant", "at", "zone", "page");
  private static final Map<String, String> FILTERS =
      Map.of("tenant", "tenant", "withoutTenant", "withoutTenant", "zone", "zone");
  private static final int CHANGES_SHOWN = 8;

  private final Visit visit;
  private final Address address;
  private final String type;
  private final String id;
  private final AuditQuery scope;
  private final Optional<Instant> at;

  public ResourcePage(Visit visit) {
    this.visit = visit;
    this.address = visit.address().at(visit.mount().base() + "/resource");
    this.type = address.get("type");
    this.id = address.get("id");
    if (type.isEmpty()
        || id.isEmpty()
        || !KEYS.containsAll(address.keys())
        || address.keys().size() < address.parameters().size()) {
      throw new InvalidArgumentException(
          "A resource’s page needs type and id, and takes "
              + String.join(", ", KEYS)
              + " once each.");
    }
    this.scope =
        visit
            .entries()
            .where(
                address.keys().stream().collect(Collectors.toMap(it -> it, address::get)), FILTERS);
    this.at = address.has("at") ? Optional.of(chosenTime()) : Optional.empty();
  }

  /** Pages show whole seconds, and a time copied from one must take in its entry. */
  private Instant chosenTime() {
    String text = address.get("at");
    Instant time =
        visit
            .time()
            .parse(text)
            .orElseThrow(
                () -> new InvalidArgumentException("at must be a time, such as 2026-02-20T14:30."));
    return text.contains(".") ? time : time.plusNanos(999_999_000);
  }

  public String render() {
    AuditQuery own = scope.resource(type, id);
    AuditPage page = withChildren().orElse(own).page(address.page(), Parts.PAGE_SIZE);
    if (page.total() == 0) {
      throw new Refusal(404, "This log has no entries about that resource. They may have expired.");
    }
    Optional<String> name = own.first().map(AuditEntry::resourceName);
    String typeAndId = type + " " + id;
    return Layout.page(
        visit,
        name.orElse(typeAndId),
        Parts.back(visit.link("")),
        div(
                div(
                    h1(bdi(name.orElse(typeAndId))),
                    p(
                            iff(name.isPresent(), bdi(typeAndId)),
                            iff(address.has("tenant"), bdi("in " + address.get("tenant"))),
                            span(Wording.entries(page.total())))
                        .withClass("stamp muted")),
                div(Parts.buttonLink("Search or export these", asList())).withClass("actions"))
            .withClass("heading"),
        div(state(own), page.entries().isEmpty() ? Parts.pastTheEnd(page, address) : timeline(page))
            .withClass("trail"));
  }

  /** A log on the first schema has no related resources, and refuses to look for them. */
  private Optional<AuditQuery> withChildren() {
    return Filter.ifSupported(() -> scope.involving(type, id));
  }

  private Address asList() {
    Address list = address.without("type", "id", "at", "page").at(visit.mount().home());
    return withChildren().isPresent() && !type.contains(":")
        ? list.with("involving", type + ":" + id)
        : list.with("resourceType", type).with("resourceId", id);
  }

  private DomContent timeline(AuditPage page) {
    return section(
            h2("Timeline"),
            ol().withClass("timeline").with(page.entries().stream().map(this::event)),
            Parts.pager(page, address))
        .withId("timeline")
        .withClass("card");
  }

  private DomContent event(AuditEntry entry) {
    boolean own = type.equals(entry.resourceType()) && id.equals(entry.resourceId());
    boolean later = at.filter(entry.occurredAt()::isAfter).isPresent();
    String exact = visit.time().format("uuuu-MM-dd'T'HH:mm:ss.SSSSSSXXX", entry.occurredAt());
    return li(
            div(
                    Parts.valueLink(entry.action(), visit.link("/entries/" + entry.id()))
                        .attr("class", "open"),
                    iff(entry.outcome() != Outcome.SUCCESS, Parts.outcome(entry.outcome())),
                    Parts.losses(entry),
                    own ? text("") : child(entry))
                .withClass("headline"),
            p(
                    Parts.timeOf(entry, visit.time().second(entry.occurredAt())),
                    iff(Parts.actorOf(entry), name -> span(text("by "), bdi(name))),
                    iff(
                        Optional.ofNullable(entry.impersonator()),
                        name -> span(text("via "), bdi(name))),
                    iff(
                        own && entry.changesJson() != null && entry.outcome() == Outcome.SUCCESS,
                        a("State after this").withHref(address.with("at", exact).href())))
                .withClass("stamp muted"),
            Changes.inBrief(entry, CHANGES_SHOWN))
        .withClasses(own ? "own" : "child", later ? "later" : "earlier");
  }

  private DomContent child(AuditEntry entry) {
    String childType = entry.resourceType();
    String childId = entry.resourceId();
    return childType == null || childId == null
        ? text("")
        : span(
            Parts.muted("on "),
            Parts.valueLink(
                Parts.resourceOf(entry), visit.resourceLink(entry, childType, childId)));
  }

  private DomContent state(AuditQuery own) {
    ReaderTime time = visit.time();
    Address kept = address.without("at").with("zone", time.zone().getId());
    String value = at.map(it -> time.format("uuuu-MM-dd'T'HH:mm:ss", it)).orElse("");
    return Parts.panel(
        "state",
        at.map(it -> "State at " + time.second(it)).orElse("Latest state"),
        replayed(own),
        form(
                each(kept.parameters(), it -> Parts.hidden(it.key(), it.value())),
                label(
                    text("At (" + time.zone().getId() + ")"),
                    input()
                        .withType("datetime-local")
                        .withName("at")
                        .withValue(value)
                        .attr("step", "1")),
                button("Show"),
                iff(at.isPresent(), Parts.buttonLink("Latest", address.without("at"))))
            .withAction(address.path())
            .withClass("when-form"));
  }

  private DomContent replayed(AuditQuery own) {
    Optional<ResourceState> found;
    try {
      found = own.stateAt(at.orElse(Instant.MAX));
    } catch (InvalidArgumentException severalTenants) {
      return Parts.notice("Several tenants have this resource. Open it from one of its entries.");
    }
    if (found.isEmpty()) {
      return p("No change to it was recorded" + (at.isPresent() ? " by then." : "."))
          .withClass("muted");
    }
    ResourceState state = found.get();
    if (state.deleted()) {
      return Parts.notice(at.isPresent() ? "It had been deleted." : "It has been deleted.");
    }
    return each(
        iff(
            !state.complete(),
            Parts.notice(
                "This may be incomplete: its creation is not in the log, or a later change was cut,"
                    + " erased or does not fit.")),
        dl().with(
                JsonText.members(state.json()).entrySet().stream()
                    .map(it -> div(dt(bdi(it.getKey())), dd(code(it.getValue()))))));
  }
}
