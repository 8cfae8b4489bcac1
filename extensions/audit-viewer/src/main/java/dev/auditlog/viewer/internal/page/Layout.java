package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.bdi;
import static j2html.TagCreator.body;
import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.img;
import static j2html.TagCreator.link;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.script;
import static j2html.TagCreator.text;
import static j2html.TagCreator.title;
import static java.util.Objects.requireNonNullElse;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.viewer.internal.request.Address;
import dev.auditlog.viewer.internal.request.Mount;
import dev.auditlog.viewer.internal.request.Refusal;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.Config;
import j2html.rendering.FlatHtml;
import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** What every page has around its content. */
public final class Layout {
  private Layout() {}

  static String page(Visit visit, String name, DomContent... content) {
    return document(
        visit.mount(),
        name,
        each(hostLinks(visit), reader(visit)),
        main(content)
            .attr("data-base", visit.mount().base())
            .attr("data-zone", visit.time().zone().getId()));
  }

  /** The page of an error. It asks the host nothing, since the host may be what failed. */
  public static String problem(Mount mount, Refusal refusal) {
    int status = refusal.status();
    String name =
        switch (status) {
          case 403 -> "Not allowed";
          case 404 -> "Not found";
          default -> status >= 500 ? "The log cannot be read" : "That did not work";
        };
    return document(
        mount,
        name,
        text(""),
        main(div(
                    p("Error " + status),
                    h1(name),
                    p(refusal.getMessage()).attr("role", "alert"),
                    iff(
                        status != 403 || !mount.route().isEmpty(),
                        Parts.buttonLink("Back to the log", Address.of(mount.home()))))
                .withClass("card empty"))
            .withClass("narrow"));
  }

  /** A form that posts, with the host's CSRF token. */
  static ContainerTag<?> postingForm(Visit visit, String action) {
    return form()
        .withMethod("post")
        .withAction(action)
        .with(
            visit.access().csrfFields(visit.request()).entrySet().stream()
                .map(field -> Parts.hidden(field.getKey(), field.getValue())));
  }

  private static String document(
      Mount mount, String name, DomContent inBar, ContainerTag<?> content) {
    String icon = Asset.ICON.href(mount);
    DomContent page =
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title(name + " · Audit log"),
                    link().withRel("icon").withHref(icon),
                    link().withRel("stylesheet").withHref(Asset.STYLE.href(mount)),
                    script().withType("module").withSrc(Asset.SCRIPT.href(mount))),
                body(
                    header(
                            a("Skip to the content").withClass("skip").withHref("#content"),
                            a(img().withSrc(icon).withAlt(""), text("Audit log"))
                                .withClass("brand")
                                .withHref(mount.home()),
                            inBar)
                        .withClass("bar"),
                    content.attr("id", "content")))
            .withLang("en");
    try {
      // Not the global settings, in which a host that uses j2html may have changed the escaping.
      StringBuilder html = page.render(FlatHtml.inMemory(Config.defaults()));
      return "<!DOCTYPE html>\n" + html.toString().replace('\0', '�') + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DomContent hostLinks(Visit visit) {
    Map<String, String> links = visit.access().links(visit.request());
    if (links.isEmpty()) {
      return text("");
    }
    return nav()
        .attr("aria-label", "Application")
        .with(
            links.entrySet().stream()
                .map(
                    it ->
                        a(it.getKey())
                            .withHref(it.getValue())
                            .condAttr(
                                it.getValue().equals(visit.mount().home()),
                                "aria-current",
                                "true")));
  }

  private static DomContent reader(Visit visit) {
    AuditContext.Actor reader = visit.access().reader(visit.request());
    String name = reader.name() == null ? reader.id() : reader.name();
    return div(
            iff(name != null, bdi(requireNonNullElse(name, ""))),
            iff(
                visit.access().signOutAddress(visit.request()),
                action -> postingForm(visit, action).with(button("Sign out").withClass("quiet"))))
        .withClass("person");
  }
}
