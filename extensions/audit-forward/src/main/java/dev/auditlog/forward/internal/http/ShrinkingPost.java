package dev.auditlog.forward.internal.http;

import java.util.function.Function;
import java.util.function.IntFunction;

/** Sends one entry, and cuts it to half its size each time that the destination answers 413. */
final class ShrinkingPost {
  private ShrinkingPost() {}

  /**
   * Gives the last answer. That is a 413 only if the barest form was too large, which says that the
   * destination takes no entry at all.
   */
  static HttpAnswer send(
      byte[] first, IntFunction<byte[]> bodyWithin, Function<byte[], HttpAnswer> post) {
    for (byte[] body = first; ; ) {
      HttpAnswer answer = post.apply(body);
      if (answer.status() != HttpAnswer.TOO_LARGE) {
        return answer;
      }
      byte[] smaller = bodyWithin.apply(body.length / 2);
      if (smaller.length >= body.length) {
        return answer;
      }
      body = smaller;
    }
  }
}
