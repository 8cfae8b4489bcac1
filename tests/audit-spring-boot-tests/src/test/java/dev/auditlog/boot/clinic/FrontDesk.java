package dev.auditlog.boot.clinic;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.query.AuditPage;
import dev.auditlog.query.AuditScroll;
import dev.auditlog.spring.AuditAction;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class FrontDesk {
  private final AuditLogger audit;

  public record Form(@NotBlank String name) {}

  FrontDesk(AuditLogger audit) {
    this.audit = audit;
  }

  @PostMapping("/owners")
  @AuditAction("owner.register")
  public String register(@Valid Form form, BindingResult errors) {
    if ("taken".equals(form.name())) {
      errors.rejectValue("name", "duplicate");
    }
    return errors.hasErrors() ? "form" : "done";
  }

  @GetMapping("/log")
  public AuditPage log() {
    return audit.query().page(1, 20);
  }

  @GetMapping("/log/latest")
  public AuditEntry latest() {
    return audit.query().first().orElseThrow();
  }

  @GetMapping("/log/scroll")
  public AuditScroll scroll() {
    return audit.query().scroll(1);
  }
}
