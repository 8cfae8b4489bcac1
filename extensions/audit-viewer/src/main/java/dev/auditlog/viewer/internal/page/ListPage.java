package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import dev.auditlog.viewer.internal.request.Filter;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.DomContent;

/** The first page: the search, an overview of its matches, and a page of them. */
public final class ListPage {
  private final Visit visit;
  private final Filter filter;

  public ListPage(Visit visit) {
    this.visit = visit;
    this.filter = new Filter(visit);
  }

  public String render() {
    AuditQuery matches = filter.matches();
    AuditPage page = matches.page(visit.address().page(), Parts.PAGE_SIZE);
    if (page.total() == 0) {
      return frame(false, nothingFound());
    }
    if (page.entries().isEmpty()) {
      return frame(true, Parts.pastTheEnd(page, filter.address()));
    }
    return frame(
        true,
        a("Skip to the entries").withClass("skip").withHref("#entries"),
        new Overview(visit, filter, matches).render(),
        new EntryTable(visit, filter, page).render());
  }

  /** The search as it was typed, and what is wrong with it. */
  public String renderRefused(String fault) {
    return frame(
        false,
        p(strong("This search cannot be used. "), text(fault.replaceFirst("^matching, a", "A")))
            .withClass("notice bad")
            .attr("role", "alert"));
  }

  private String frame(boolean found, DomContent... content) {
    String name = visit.access().title(visit.request());
    return Layout.page(
        visit,
        name,
        div(
                h1(name),
                div(
                        iff(
                            found,
                            each(
                                download(Format.CSV, "CSV"),
                                download(Format.JSON_LINES, "JSON Lines"),
                                download(Format.OCSF, "OCSF"))),
                        visit.mayCheckLedger() ? LedgerPage.startButton(visit) : null)
                    .withClass("actions"))
            .withClass("heading"),
        new SearchForm(visit, filter).render(),
        each(content));
  }

  private DomContent download(Format format, String name) {
    String path = visit.mount().base() + "/download." + format.extension();
    return Parts.buttonLink(name, filter.address().at(path))
        .attr("data-download", "")
        .attr("aria-label", "Download " + name);
  }

  private DomContent nothingFound() {
    if (!filter.narrows()) {
      return Parts.empty(
          "No entries yet", p("Nothing has been logged here, or all of it has expired."));
    }
    DomContent clear = Parts.buttonLink("Clear the search", visit.link(""));
    String typed = visit.address().get("matching").strip();
    if (Visit.idIn(typed).isPresent()) {
      return Parts.empty(
          "No entry has this id",
          p("It may have expired, or be the id of something else."),
          div(
                  Parts.buttonLink("Try it as a request", visit.link("").with("requestId", typed)),
                  Parts.buttonLink(
                      "Try it as a changeset", visit.link("").with("changeset", typed)),
                  clear)
              .withClass("actions"));
    }
    return Parts.empty(
        "No entries match",
        p("A bare word matches any part of an action, actor or resource. A key matches exactly."),
        clear);
  }
}
