package dev.auditlog.boot.first;

import dev.auditlog.entry.AuditContext;
import dev.auditlog.spring.AuditAction;
import dev.auditlog.spring.AuditActorResolver;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootApplication
public class TeaShop {
  public static void main(String[] arguments) {
    SpringApplication.run(TeaShop.class, arguments);
  }

  @Bean
  AuditActorResolver actors() {
    return user -> AuditContext.Actor.of("usr_" + user.getName(), user.getName());
  }

  record Order(String id, String item) {}

  @RestController
  static class Orders {
    @PostMapping("/orders")
    @AuditAction(value = "order.place", resourceType = "order", resourceId = "#result.id")
    Order place(String item, String cardNumber) {
      return new Order("ord_1", item);
    }
  }
}
