package dev.auditlog.boot.first;

import static dev.auditlog.test.AuditAssertions.assertThat;
import static dev.auditlog.test.AuditAssertions.entry;

import dev.auditlog.AuditLogger;
import dev.auditlog.test.AuditExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.security.test.context.support.WithMockUser;

@SpringBootTest
@ExtendWith(AuditExtension.class)
class TeaShopTest {
  @Test
  @WithMockUser("ada")
  void anOrderIsAudited(@Autowired TeaShop.Orders orders, AuditLogger audit) {
    orders.place("tea", "4111 1111 1111 1111");

    assertThat(audit)
        .hasExactlyOne(entry("order.place").actor("usr_ada").resource("order", "ord_1"))
        .hasDetail("/cardNumber", "[REDACTED]");
  }
}
