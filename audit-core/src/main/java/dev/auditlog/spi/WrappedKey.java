package dev.auditlog.spi;

import java.util.UUID;

/**
 * A data key as it is stored. Immutable.
 *
 * @param id the id that its ciphertexts name
 * @param owner whose data it protects
 * @param epoch how many history records its maker knew of
 * @param masterKeyId the master key that wraps it, up to 200 characters
 * @param bytes the wrapped key, up to 8 KiB
 */
public record WrappedKey(UUID id, KeyOwner owner, long epoch, String masterKeyId, byte[] bytes) {}
