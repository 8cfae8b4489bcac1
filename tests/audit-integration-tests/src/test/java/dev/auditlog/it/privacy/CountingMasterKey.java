package dev.auditlog.it.privacy;

import dev.auditlog.privacy.MasterKey;
import java.util.concurrent.atomic.AtomicInteger;

/** A master key that counts its calls, as a KMS's bill would. */
final class CountingMasterKey implements MasterKey {
  final AtomicInteger calls = new AtomicInteger();

  volatile Runnable beforeEachCall = () -> {};

  private final MasterKey key;

  CountingMasterKey(MasterKey key) {
    this.key = key;
  }

  @Override
  public String id() {
    return key.id();
  }

  @Override
  public byte[] wrap(byte[] dataKey, byte[] associatedData) {
    calls.incrementAndGet();
    beforeEachCall.run();
    return key.wrap(dataKey, associatedData);
  }

  @Override
  public byte[] unwrap(byte[] wrapped, byte[] associatedData) {
    calls.incrementAndGet();
    beforeEachCall.run();
    return key.unwrap(wrapped, associatedData);
  }
}
