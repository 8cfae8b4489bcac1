package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.bdi;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditPage;
import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;

/** A page of the list. A row's action opens its entry, and its other values narrow the list. */
record EntryTable(Visit visit, Filter filter, AuditPage page) {
  private static final int CHANGES_SHOWN = 3;

  DomContent render() {
    boolean tenants =
        visit.seesSeveralTenants() && page.entries().stream().anyMatch(it -> it.tenant() != null);
    boolean changes = page.entries().stream().anyMatch(it -> it.changesJson() != null);
    return section(
            table(
                    thead(
                        tr(
                            timeHeading(),
                            iff(tenants, heading("tenant", "Tenant")),
                            heading("action", "Action"),
                            heading("actor", "Actor"),
                            heading("resource", "Resource"),
                            iff(changes, heading("changed", "Changes")),
                            heading("result", "Outcome"))),
                    tbody().with(page.entries().stream().map(it -> row(it, tenants, changes))))
                .withClass("entries"),
            Parts.pager(page, filter.address()))
        .withId("entries")
        .withClass("card")
        .attr("aria-label", "Entries")
        .attr("tabindex", "-1");
  }

  private static ContainerTag<?> heading(String column, String name) {
    return th(name).withScope("col").withClass(column);
  }

  private DomContent timeHeading() {
    boolean sorted = !filter.address().has("sortBy");
    boolean rising = sorted && filter.oldestFirst();
    Address reversed = filter.address().without("sortBy").with("direction", rising ? null : "asc");
    return th(a("Time" + (!sorted ? "" : rising ? " ↑" : " ↓"))
            .withId("order")
            .withHref(reversed.href()))
        .with(text(" "), span(visit.time().zone().getId()).withClass("zone"))
        .withScope("col")
        .withClass("when")
        .condAttr(sorted, "aria-sort", rising ? "ascending" : "descending");
  }

  private DomContent row(AuditEntry entry, boolean tenants, boolean changes) {
    Address list = filter.address();
    String tenant = entry.tenant();
    return tr(
        td(Parts.timeOf(entry, visit.time().second(entry.occurredAt()))).withClass("when"),
        iff(
            tenants,
            cell(
                "tenant",
                tenant == null ? text("") : narrowing(tenant, list.with("tenant", tenant)))),
        action(entry),
        actor(entry),
        resource(entry),
        iff(changes, td(Changes.inBrief(entry, CHANGES_SHOWN)).withClass("changed")),
        td(a(Parts.outcome(entry.outcome()))
                .withHref(list.with("outcome", entry.outcome().name()).href()))
            .withClass("result"));
  }

  private DomContent action(AuditEntry entry) {
    Address list = filter.address();
    Address opened = list.onPage(page.number()).at(visit.mount().base() + "/entries/" + entry.id());
    return cell(
        "action",
        Parts.valueLink(entry.action(), opened).attr("class", "open"),
        Parts.losses(entry),
        funnel("Only this action", list.with("action", entry.action())));
  }

  private DomContent actor(AuditEntry entry) {
    String id = entry.actorId();
    String impersonator = entry.impersonator();
    Address list = withinTenantOf(entry);
    return cell(
        "actor",
        Parts.actorOf(entry)
            .<DomContent>map(
                name -> id == null ? bdi(name) : narrowing(name, list.with("actor", id)))
            .orElse(Parts.muted("No actor")),
        impersonator == null
            ? text("")
            : a(text("via "), bdi(impersonator))
                .withClass("via")
                .withHref(filter.address().with("impersonator", impersonator).href()));
  }

  private DomContent resource(AuditEntry entry) {
    String type = entry.resourceType();
    String id = entry.resourceId();
    String name = entry.resourceName();
    DomContent words =
        name == null
            ? bdi(Parts.resourceOf(entry))
            : each(bdi(name), text(" "), bdi(Parts.resourceOf(entry)).withClass("muted"));
    if (type == null || id == null) {
      return cell("resource", span(words));
    }
    return cell(
        "resource",
        a(words).withHref(visit.resourceLink(entry, type, id).href()),
        funnel(
            "Only this resource",
            withinTenantOf(entry).with("resourceType", type).with("resourceId", id)));
  }

  /** The same id in two tenants is two people, or two things. */
  private Address withinTenantOf(AuditEntry entry) {
    return visit.seesSeveralTenants() && entry.tenant() != null
        ? filter.address().with("tenant", entry.tenant())
        : filter.address();
  }

  private static DomContent cell(String column, DomContent... content) {
    return td(div(content).withClass("line")).withClass(column);
  }

  private static DomContent narrowing(String value, Address target) {
    return Parts.valueLink(value, target).attr("title", "Only " + value);
  }

  private static DomContent funnel(String words, Address target) {
    return a(tag("svg")
            .attr("viewBox", "0 0 16 16")
            .attr("aria-hidden", "true")
            .with(tag("path").attr("d", "M2.5 4h11M4.5 8h7M6.5 12h3")))
        .withClass("funnel")
        .withHref(target.href())
        .withTitle(words)
        .attr("aria-label", words);
  }
}
