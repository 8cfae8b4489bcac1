package dev.auditlog.examples.app.access;

import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.stereotype.Component;

/** Checks the viewer's sign-in form, whose password is the person's token. */
@Component
class SignIns implements AuthenticationProvider {
  private final People people;

  SignIns(People people) {
    this.people = people;
  }

  static Authentication as(Person person) {
    return UsernamePasswordAuthenticationToken.authenticated(
        person,
        null,
        person.roles().stream().map(role -> new SimpleGrantedAuthority("ROLE_" + role)).toList());
  }

  @Override
  public Authentication authenticate(Authentication form) {
    return people
        .withToken(String.valueOf(form.getCredentials()).strip())
        .filter(person -> person.id().equalsIgnoreCase(form.getName()))
        .map(SignIns::as)
        .orElseThrow(() -> new BadCredentialsException("The user or the token is wrong."));
  }

  @Override
  public boolean supports(Class<?> type) {
    return UsernamePasswordAuthenticationToken.class.isAssignableFrom(type);
  }
}
