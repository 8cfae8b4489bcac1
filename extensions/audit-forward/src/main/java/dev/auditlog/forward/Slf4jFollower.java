package dev.auditlog.forward;

import dev.auditlog.error.InvalidArgumentException;
import dev.auditlog.forward.internal.Arguments;
import dev.auditlog.forward.internal.Encoding;
import dev.auditlog.forward.internal.Interruption;
import dev.auditlog.ledger.DeliveryException;
import dev.auditlog.ledger.Follower;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.transfer.Format;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs each entry as one line of JSON, in ASCII, at the level INFO. While that level is off for the
 * logger, delivery waits.
 */
public final class Slf4jFollower implements Follower {
  private final Logger logger;
  private final Format format;
  private final int maxBytes;

  private Slf4jFollower(Builder given) {
    logger = LoggerFactory.getLogger(given.logger);
    format = given.format;
    maxBytes = given.maxBytes;
  }

  /** Starts to describe the lines for the SLF4J logger of this name. */
  public static Builder to(String logger) {
    return new Builder(Arguments.matching(logger, "\\S+", "logger", "a name with no space"));
  }

  @Override
  public void accept(List<SealedEntry> entries) {
    for (SealedEntry item : entries) {
      if (Thread.interrupted()) {
        throw Interruption.before(item);
      } else if (!logger.isInfoEnabled()) {
        throw DeliveryException.retry(
            item,
            "The SLF4J logger "
                + logger.getName()
                + " drops the level INFO, or SLF4J has no provider.");
      }
      logger.info("{}", Encoding.ascii(item.entry(), format, maxBytes));
    }
  }

  /** The settings. A bad one throws {@link InvalidArgumentException} at once. Not thread-safe. */
  public static final class Builder {
    private final String logger;
    private Format format = Format.JSON_LINES;
    private int maxBytes = 200_000;

    private Builder(String logger) {
      this.logger = logger;
    }

    /** The form of each entry: {@code JSON_LINES}, the default, or {@code OCSF}. */
    public Builder format(Format format) {
      this.format = Arguments.format(format);
      return this;
    }

    /** The longest line, past which an entry is cut; 200,000 by default, and at least 2,048. */
    public Builder maxBytes(long maxBytes) {
      this.maxBytes = Arguments.maxBytes(maxBytes);
      return this;
    }

    /** Makes the follower. */
    public Slf4jFollower build() {
      return new Slf4jFollower(this);
    }
  }
}
