package dev.auditlog.examples.app.viewer;

import dev.auditlog.examples.app.access.Person;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** The ways into the viewer. */
@Controller
class Entrance {
  private final LogViews views;

  Entrance(LogViews views) {
    this.views = views;
  }

  @GetMapping("/")
  String root() {
    return "redirect:/viewer";
  }

  @GetMapping({"/viewer", "/viewer/"})
  String firstLog(@AuthenticationPrincipal Person person) {
    return "redirect:" + views.of(person).get(0).path();
  }

  @GetMapping("/viewer/sign-in")
  String signIn() {
    return "sign-in";
  }
}
