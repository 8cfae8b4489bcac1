package dev.auditlog.examples.app.viewer;

import static java.util.Objects.requireNonNull;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Ledger;
import dev.auditlog.ledger.Verification;
import dev.auditlog.query.AuditQuery;
import dev.auditlog.transfer.Format;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** The table, an entry, the downloads and the ledger check of one view. */
@Controller
@RequestMapping("/viewer/{log}")
class ViewerPages {
  private static final int PAGE_SIZE = 25;
  private static final Map<String, Format> FORMATS =
      Map.of("csv", Format.CSV, "jsonl", Format.JSON_LINES);

  private final LogViews views;
  private final Wording wording;

  /** A check reads every row, so they do not pile up. */
  private final Semaphore checks = new Semaphore(1);

  ViewerPages(LogViews views, Wording wording) {
    this.views = views;
    this.wording = wording;
  }

  @GetMapping
  ModelAndView table(
      @AuthenticationPrincipal Person person,
      @PathVariable String log,
      @RequestParam Map<String, String> parameters,
      @RequestParam(defaultValue = "1") int page) {
    LogView view = views.named(log, person);
    Filter filter = new Filter(view, parameters);
    ModelAndView table = frame("table", person, view).addObject("filter", filter);
    try {
      AuditQuery matches = filter.matches();
      table
          .addObject("page", matches.page(page, PAGE_SIZE))
          .addObject("summary", Summary.of(matches));
    } catch (InvalidArgumentException e) {
      // The form stays, so that the filter can be mended.
      table.addObject("refusal", e.getMessage()).setStatus(HttpStatus.BAD_REQUEST);
    }
    return table;
  }

  @GetMapping("/entries/{id}")
  ModelAndView entry(
      @AuthenticationPrincipal Person person,
      @PathVariable String log,
      @PathVariable UUID id,
      @RequestParam Map<String, String> parameters,
      @RequestParam(defaultValue = "1") int page) {
    LogView view = views.named(log, person);
    AuditEntry entry =
        view.entries()
            .find(id)
            .orElseThrow(
                () ->
                    new ResponseStatusException(
                        HttpStatus.NOT_FOUND, "This log has no such entry. It may have expired."));
    return frame("entry", person, view)
        .addObject("sheet", EntrySheet.of(entry, view))
        .addObject("back", new Filter(view, parameters).page(page));
  }

  @GetMapping("/download.{extension:csv|jsonl}")
  void download(
      @AuthenticationPrincipal Person person,
      @PathVariable String log,
      @PathVariable String extension,
      @RequestParam Map<String, String> parameters,
      HttpServletResponse response)
      throws IOException {
    LogView view = views.named(log, person);
    AuditQuery matches = new Filter(view, parameters).matches();
    Format format = requireNonNull(FORMATS.get(extension));
    response.setContentType(format.mediaType());
    response.setHeader(
        HttpHeaders.CONTENT_DISPOSITION,
        ContentDisposition.attachment()
            .filename("audit-" + view.id() + "." + extension)
            .build()
            .toString());
    view.logger().transfer().export(matches, format, response.getOutputStream());
  }

  @GetMapping("/ledger")
  ModelAndView ledger(@AuthenticationPrincipal Person person, @PathVariable String log) {
    return frame("ledger", person, views.named(log, person));
  }

  @PostMapping("/ledger")
  ModelAndView check(
      @AuthenticationPrincipal Person person,
      @PathVariable String log,
      @RequestParam(required = false) @Nullable String checkpoint) {
    LogView view = views.named(log, person);
    // Trying checkpoints of different sizes would tell the size of the whole log.
    if (checkpoint != null && !view.whole()) {
      throw new AccessDeniedException(
          "Only someone who sees the whole log can check it against a checkpoint.");
    }
    Checkpoint trusted = checkpoint == null ? null : Checkpoint.parse(checkpoint);
    if (!checks.tryAcquire()) {
      throw new ResponseStatusException(
          HttpStatus.TOO_MANY_REQUESTS, "Another check is running. Try again in a moment.");
    }
    try {
      Ledger ledger = view.logger().ledger();
      Verification result = trusted == null ? ledger.verify() : ledger.verify(trusted);
      return frame("ledger", person, view)
          .addObject("report", LedgerReport.of(result, view))
          .addObject("trusted", trusted)
          .addObject("checkedAt", Instant.now());
    } finally {
      checks.release();
    }
  }

  private ModelAndView frame(String template, Person person, LogView view) {
    return new ModelAndView(
        template,
        Map.of("person", person, "views", views.of(person), "view", view, "say", wording));
  }
}
