package dev.auditlog.examples.app.account;

import dev.auditlog.AuditLogger;
import dev.auditlog.examples.app.access.Person;
import dev.auditlog.examples.app.web.BadRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The business endpoints that give the account log its entries, and erase a user from it. */
@RestController
@RequestMapping("/account/api")
class PrivacyApi {
  private final AuditLogger audit;

  PrivacyApi(Accounts accounts) {
    this.audit = accounts.logger();
  }

  @PostMapping("/consents")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void consent(@RequestBody Consent consent) {
    audit
        .event(consent.granted() ? "CONSENT_GRANT" : "CONSENT_WITHDRAW")
        .detail("purpose", BadRequest.unlessGiven(consent.purpose(), "purpose"))
        .log();
  }

  /** Destroys the caller's keys. Their entries stay, without what was encrypted. */
  @DeleteMapping("/personal-data")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void erase(@AuthenticationPrincipal Person caller) {
    // Logged first, so that this entry's own address goes with the rest.
    audit.event("ERASURE_REQUEST").log();
    audit.admin().forget(caller.id());
  }

  record Consent(@Nullable String purpose, boolean granted) {}
}
