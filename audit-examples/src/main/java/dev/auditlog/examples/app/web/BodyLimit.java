package dev.auditlog.examples.app.web;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** Refuses a large body before it is parsed, whether or not it declares its length. */
@ControllerAdvice
class BodyLimit extends RequestBodyAdviceAdapter {
  /** Well within an entry's 1 MiB of details, so that what an API accepts it also stores whole. */
  private static final int MAX_BYTES = 256 * 1024;

  @Override
  public boolean supports(
      MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
    return true;
  }

  @Override
  public HttpInputMessage beforeBodyRead(
      HttpInputMessage request,
      MethodParameter parameter,
      Type type,
      Class<? extends HttpMessageConverter<?>> converter)
      throws IOException {
    refuseIfTooLong(request.getHeaders().getContentLength());
    byte[] body = request.getBody().readNBytes(MAX_BYTES + 1);
    refuseIfTooLong(body.length);
    return new HttpInputMessage() {
      @Override
      public InputStream getBody() {
        return new ByteArrayInputStream(body);
      }

      @Override
      public HttpHeaders getHeaders() {
        return request.getHeaders();
      }
    };
  }

  private static void refuseIfTooLong(long bytes) {
    if (bytes > MAX_BYTES) {
      throw new ResponseStatusException(
          HttpStatus.CONTENT_TOO_LARGE, "The body must be 256 KiB at most.");
    }
  }
}
