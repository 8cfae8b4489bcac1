package dev.auditlog.boot.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.TransactionalAudit;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.security.Principal;
import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
public class ShopController {
  private final Purchases purchases;
  private final TransactionalAudit audit;
  private final JdbcTemplate jdbc;

  ShopController(Purchases purchases, TransactionalAudit audit, JdbcTemplate jdbc) {
    this.purchases = purchases;
    this.audit = audit;
    this.jdbc = jdbc;
  }

  public record Upload(String title, MultipartFile file) {}

  @PostMapping("/place/{id}")
  public void place(@PathVariable String id, @RequestParam(defaultValue = "false") boolean fail) {
    purchases.place(id, fail);
  }

  /** Answers how many entries its own transaction sees for the purchase. */
  @Transactional
  @PostMapping("/nested/{id}")
  public String nested(
      @PathVariable String id,
      @RequestParam(defaultValue = "false") boolean fail,
      @RequestParam(defaultValue = "false") boolean failLater) {
    purchases.place(id, fail);
    audit.log(audit.event("purchase.confirm").resource("purchase", id));
    if (failLater) {
      throw new IllegalStateException("card declined");
    }
    return jdbc.queryForObject(
        "SELECT COUNT(*) FROM audit_entry WHERE resource_id = ?", String.class, id);
  }

  @PostMapping("/count")
  public void count() {
    purchases.count();
  }

  @PostMapping("/clear")
  public void clear() {
    purchases.clear();
  }

  @PostMapping("/reserve/{id}")
  public void reserve(@PathVariable String id) {
    purchases.reserve(id);
  }

  @PostMapping("/ship")
  public void ship() {
    purchases.ship().join();
  }

  @PostMapping("/public/visit")
  @AuditAction("shop.visit")
  public ResponseEntity<Void> visit(@RequestParam(defaultValue = "200") int status) {
    return ResponseEntity.status(status).build();
  }

  @PostMapping("/upload")
  @AuditAction("shop.upload")
  public String upload(
      @ModelAttribute Upload form,
      BindingResult errors,
      @RequestParam("file") List<MultipartFile> files,
      @RequestHeader("Authorization") String header,
      @AuthenticationPrincipal Object user,
      Principal principal,
      HttpServletRequest request,
      InputStream body)
      throws IOException {
    return new String(form.file().getBytes(), UTF_8);
  }
}
