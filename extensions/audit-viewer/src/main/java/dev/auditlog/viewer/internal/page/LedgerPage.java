package dev.auditlog.viewer.internal.page;

import static j2html.TagCreator.a;
import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.label;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.progress;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static j2html.TagCreator.textarea;
import static j2html.TagCreator.ul;

import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.Verification;
import dev.auditlog.viewer.internal.activity.LedgerCheck;
import dev.auditlog.viewer.internal.request.Visit;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A check of the ledger: its form, its progress and its result. One ledger covers all tenants, so
 * figures, positions and checkpoints go only to a reader who may see the log's size, and a problem
 * only to one who may see its entry.
 */
public final class LedgerPage {
  private final Visit visit;
  private final boolean figures;

  public LedgerPage(Visit visit) {
    this.visit = visit;
    this.figures = visit.maySeeLogSize();
  }

  static DomContent startButton(Visit visit) {
    return Layout.postingForm(visit, visit.link("/ledger").href())
        .with(button("Check the ledger").withId("check"));
  }

  public String render(Optional<LedgerCheck> check) {
    LedgerCheck.State state = check.map(LedgerCheck::state).orElse(null);
    boolean idle = !(state instanceof LedgerCheck.Running);
    DomContent content = text("");
    if (state instanceof LedgerCheck.Running running) {
      content = progressOf(running, check.orElseThrow());
    } else if (state instanceof LedgerCheck.Finished finished) {
      content = result(finished, check.orElseThrow());
    } else if (state instanceof LedgerCheck.Failed) {
      content =
          verdict(
              "bad",
              "The check broke off",
              p("It says nothing about the ledger. The server’s own log has the cause."));
    }
    return Layout.page(
        visit,
        "Ledger check",
        Parts.back(visit.link("")),
        div(
                div(
                    h1("Ledger check"),
                    p("Compares every stored entry with the record made when it was logged.")
                        .withClass("muted")),
                iff(idle, startButton(visit)))
            .withClass("heading"),
        content,
        iff(idle && figures, checkpointForm()));
  }

  private DomContent progressOf(LedgerCheck.Running running, LedgerCheck check) {
    boolean measured = figures && running.total() > 0;
    String words =
        measured
            ? Wording.number(running.checked())
                + " of "
                + Wording.counted(running.total(), "position", "positions")
                + " checked."
            : "A large log takes some minutes.";
    return Parts.panel(
        "progress",
        "Checking the ledger…",
        progress()
            .attr("aria-label", "Progress of the check")
            .condAttr(measured, "max", Long.toString(running.total()))
            .condAttr(measured, "value", Long.toString(running.checked())),
        p(
            span(words).withId("so-far"),
            text(" The check goes on if you leave this page. "),
            a("Refresh")
                .withId("refresh")
                .withHref(visit.link("/ledger").with("check", check.id().toString()).href())));
  }

  private DomContent result(LedgerCheck.Finished finished, LedgerCheck check) {
    Verification result = finished.result();
    boolean intact = result.intact();
    String extended =
        check
            .trusted()
            .map(it -> Wording.counted(it.size(), "position", "positions"))
            .map(size -> " It extends your checkpoint of " + size + ".")
            .orElse("");
    return each(
        verdict(
            intact ? "good" : "bad",
            intact ? "The ledger is intact" : "The ledger shows tampering or damage",
            p(
                !intact
                    ? "Do not rely on this log until the cause is known."
                    : (result.acknowledged() > 0
                            ? "Nothing is wrong but earlier damage that an operator has acknowledged."
                            : "No sealed entry was changed, forged or removed without a record.")
                        + extended),
            iff(
                result.restartedAt(),
                time ->
                    p(
                        "The ledger was started anew at "
                            + inZone(time)
                            + ", and vouches for earlier entries only as they were then.")),
            p("Checked at " + inZone(finished.at()) + ".")),
        iff(finished.unlogged(), Parts.notice("This check could not be recorded in the log.")),
        problems(result),
        figures
            ? each(whatWasChecked(result), iff(result.checkpoint(), LedgerPage::checkpoint))
            : Parts.notice(
                "This ledger also covers other people’s entries, so its size and its checkpoint are"
                    + " not shown."));
  }

  private String inZone(Instant time) {
    return visit.time().second(time) + " " + visit.time().zone().getId();
  }

  private static DomContent verdict(String style, String heading, DomContent... content) {
    return div(h2(heading))
        .with(content)
        .withId("verdict")
        .withClass("verdict " + style)
        .attr("role", "status");
  }

  private DomContent problems(Verification result) {
    if (result.intact()) {
      return text("");
    }
    boolean whole = visit.entries().isWholeLog();
    List<DomContent> shown =
        result.problems().stream()
            .filter(problem -> whole || problem.entryId().filter(this::mayRead).isPresent())
            .map(this::problem)
            .toList();
    String rest =
        !whole
            ? "Only problems with entries that you can read are listed. There may be others, and a"
                + " removed entry may have been yours. Ask support for the full result."
            : result.problemCount() > shown.size() ? "Only the first are listed." : "";
    return Parts.panel(
        "problems",
        whole && figures
            ? Wording.counted(result.problemCount(), "problem", "problems")
            : "Problems",
        iff(!shown.isEmpty(), ul().withClass("problems").with(shown)),
        iff(!rest.isEmpty(), p(rest).withClass("muted")));
  }

  private DomContent problem(Problem problem) {
    // The library's message gives the position.
    String words =
        figures
            ? problem.message()
            : problem.entryId().map(id -> "Entry " + id).orElse("A record")
                + " does not agree with the ledger.";
    return li(
        span(Wording.word(problem.kind())).withClass("mark damaged"),
        span(words),
        iff(
            problem.entryId().filter(id -> problem.kind() != Problem.Kind.MISSING),
            id -> a("Open the entry").withHref(visit.link("/entries/" + id).href())));
  }

  private boolean mayRead(UUID id) {
    try {
      return visit.entries().find(id).isPresent();
    } catch (IntegrityException | KeyMissingException e) {
      // Only a row that the query matched is decrypted.
      return true;
    }
  }

  private static DomContent whatWasChecked(Verification result) {
    long others = result.size() - result.entries();
    return Parts.panel(
        "figures",
        "What was checked",
        p(
            strong(Wording.entries(result.entries())),
            text(", in a ledger of "),
            strong(Wording.counted(result.size(), "position", "positions")),
            text(".")),
        iff(
            others > 0,
            p("Each entry takes a position for good, and so does each of the log’s own records,"
                    + " such as a new key, a hold or a purge. "
                    + (others == 1
                        ? "The other position is such a record, or an entry that was"
                        : "The other "
                            + Wording.number(others)
                            + " positions are such records, or entries that were")
                    + (result.intact() ? " purged." : " purged or removed."))
                .withClass("muted")),
        iff(
            result.unsealed() > 0,
            p(
                "Not sealed yet, and so not vouched for: "
                    + Wording.entries(result.unsealed())
                    + ".")),
        iff(
            result.acknowledged() > 0,
            p(
                "Acknowledged by an operator: "
                    + Wording.counted(result.acknowledged(), "problem", "problems")
                    + ".")));
  }

  private static DomContent checkpoint(Checkpoint checkpoint) {
    return Parts.panel(
        "checkpoint",
        "Checkpoint",
        p("Keep a copy outside the database. Only with one can a later check tell that an older"
                + " backup was put in this log’s place.")
            .withClass("muted"),
        pre(checkpoint.toString()));
  }

  private DomContent checkpointForm() {
    return Layout.postingForm(visit, visit.link("/ledger").href())
        .with(
            label(
                text("A checkpoint that you kept"),
                textarea()
                    .withName("checkpoint")
                    .withRows("5")
                    .isRequired()
                    .attr("spellcheck", "false")),
            button("Check against it"))
        .attr("class", "card panel trusted");
  }
}
