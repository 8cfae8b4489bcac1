package dev.auditlog.viewer.internal;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.error.KeyMissingException;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.transfer.Format;
import dev.auditlog.viewer.ViewerAccess;
import dev.auditlog.viewer.internal.activity.ActivityLog;
import dev.auditlog.viewer.internal.activity.LedgerCheck;
import dev.auditlog.viewer.internal.activity.LedgerChecks;
import dev.auditlog.viewer.internal.page.Asset;
import dev.auditlog.viewer.internal.page.EntryPage;
import dev.auditlog.viewer.internal.page.Layout;
import dev.auditlog.viewer.internal.page.LedgerPage;
import dev.auditlog.viewer.internal.page.ListPage;
import dev.auditlog.viewer.internal.page.ResourcePage;
import dev.auditlog.viewer.internal.page.SealStatus;
import dev.auditlog.viewer.internal.request.CrossSite;
import dev.auditlog.viewer.internal.request.Mount;
import dev.auditlog.viewer.internal.request.Refusal;
import dev.auditlog.viewer.internal.request.Visit;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers every request to one viewer, errors included. Thread-safe. */
public final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
  private static final Pattern ENTRY = Pattern.compile("/entries/([^/]+)(/proof)?");

  /** A small log's verdict is the answer to the form. A larger one's shows its progress first. */
  private static final Duration CHECK_WAIT = Duration.ofSeconds(2);

  private final AuditLogger audit;
  private final ViewerAccess access;
  private final ActivityLog activity;
  private final Downloads downloads;
  private final LedgerChecks checks;

  public Routes(AuditLogger audit, ViewerAccess access) {
    this.audit = audit;
    this.access = access;
    this.activity = new ActivityLog(audit);
    this.downloads = new Downloads(audit, activity);
    this.checks = new LedgerChecks(audit.ledger(), activity);
  }

  public void serve(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Mount mount = Mount.of(request);
    Reply reply = new Reply(request, response);
    try {
      requireMethod(mount, reply);
      // Assets hold no data, and the page that refuses a caller needs them too.
      Optional<Asset> asset = Asset.at(mount.route());
      if (asset.isPresent()) {
        send(asset.get(), reply);
      } else {
        route(Visit.admit(request, mount, audit, access), reply);
      }
    } catch (RuntimeException e) {
      if (response.isCommitted()) {
        // The container then breaks the connection, so half a download cannot pass for the whole.
        throw new ServletException("A download of the audit log broke off.", e);
      }
      if (response.containsHeader("Content-Disposition")) {
        response.reset();
      }
      Refusal refusal = refusalFor(e);
      reply.page(refusal.status(), Layout.problem(mount, refusal));
    }
  }

  public void close() {
    checks.close();
  }

  private static void requireMethod(Mount mount, Reply reply) {
    List<String> allowed =
        mount.route().equals("/ledger") ? List.of("GET", "HEAD", "POST") : List.of("GET", "HEAD");
    if (!allowed.contains(reply.request().getMethod())) {
      reply.response().setHeader("Allow", String.join(", ", allowed));
      throw new Refusal(405, "This address does not take that method.");
    }
  }

  private static void send(Asset asset, Reply reply) throws IOException {
    reply.begin(200, asset.mediaType());
    // Its address changes with its content.
    reply.response().setHeader("Cache-Control", "private, max-age=31536000, immutable");
    reply.body(asset.content());
  }

  private void route(Visit visit, Reply reply) throws IOException {
    String route = visit.mount().route();
    Matcher entry = ENTRY.matcher(route);
    Optional<Format> format = Downloads.formatOf(route);
    if (route.isEmpty()) {
      list(visit, reply);
    } else if (format.isPresent()) {
      downloads.export(visit, format.get(), reply);
    } else if (entry.matches() && entry.group(2) != null) {
      downloads.proof(visit, entry.group(1), reply);
    } else if (entry.matches()) {
      AuditEntry found = visit.entry(entry.group(1));
      String page = new EntryPage(visit, found, SealStatus.of(found, audit.ledger())).render();
      activity.viewed(visit, "entry", found.id());
      reply.page(200, page);
    } else if (route.equals("/resource")) {
      String page = new ResourcePage(visit).render();
      activity.viewed(visit, "resource", null);
      reply.page(200, page);
    } else if (route.equals("/suggestions")) {
      byte[] json = Suggestions.asJson(visit);
      reply.begin(200, "application/json");
      reply.body(json);
    } else if (route.equals("/ledger")) {
      reply.page(200, new LedgerPage(visit).render(check(visit)));
    } else {
      throw new Refusal(404, "There is nothing at this address.");
    }
  }

  private void list(Visit visit, Reply reply) throws IOException {
    Optional<UUID> pasted =
        Visit.idIn(visit.address().get("matching"))
            .filter(id -> visit.entries().find(id).isPresent());
    if (pasted.isPresent()) {
      reply.redirect(visit.link("/entries/" + pasted.get()));
      return;
    }
    ListPage list = new ListPage(visit);
    String page;
    try {
      page = list.render();
    } catch (InvalidArgumentException e) {
      // The form stays, so that the search can be mended.
      reply.page(400, list.renderRefused(String.valueOf(e.getMessage())));
      return;
    }
    activity.viewed(visit, "list", null);
    reply.page(200, page);
  }

  /** The check that a request starts or asks about, if any. */
  private Optional<LedgerCheck> check(Visit visit) throws IOException {
    if (!visit.mayCheckLedger()) {
      throw new Refusal(403, "A check reads the whole log, so you may not start one.");
    }
    if (visit.request().getMethod().equals("POST")) {
      CrossSite.refuse(visit.request());
      LedgerCheck started = checks.start(visit, checkpointOf(visit));
      started.await(CHECK_WAIT);
      return Optional.of(started);
    }
    if (!visit.address().has("check")) {
      return visit.maySeeLogSize() ? checks.running() : Optional.empty();
    }
    return Optional.of(
        Visit.idIn(visit.address().get("check"))
            .flatMap(checks::find)
            .filter(check -> check.trusted().isEmpty() || visit.maySeeLogSize())
            .orElseThrow(
                () -> new Refusal(404, "This server does not have that check. Start another.")));
  }

  private static @Nullable Checkpoint checkpointOf(Visit visit) throws IOException {
    // A signature's line begins with a dash that is not in a container's default charset.
    visit.request().setCharacterEncoding("UTF-8");
    String text = visit.request().getParameter("checkpoint");
    if (text != null && !visit.maySeeLogSize()) {
      // Trying checkpoints of different sizes would tell the log's.
      throw new Refusal(403, "Only someone who may see the log’s size can check a checkpoint.");
    }
    return text == null ? null : Checkpoint.parse(text);
  }

  /** Only the message of a bad argument is passed on. The others may name positions. */
  private static Refusal refusalFor(RuntimeException e) {
    if (e instanceof Refusal refusal) {
      return refusal;
    }
    if (e instanceof InvalidArgumentException) {
      return new Refusal(400, String.valueOf(e.getMessage()));
    }
    LOG.error("The audit viewer could not answer a request.", e);
    if (e instanceof StoreUnavailableException) {
      return new Refusal(
          503, "The log’s database did not answer. Try again later, or with a narrower search.");
    }
    if (e instanceof KeyMissingException) {
      return new Refusal(500, "Some of these entries are encrypted with a key that is missing.");
    }
    return new Refusal(
        500,
        e instanceof IntegrityException
            ? "Some of these entries are damaged. A check of the ledger tells which."
            : "Something went wrong on the server, whose own log has the cause.");
  }
}
