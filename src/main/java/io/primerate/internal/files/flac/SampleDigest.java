package io.primerate.internal.files.flac;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The MD5 of a stream's samples, as its header holds it. There, all zeros mean unknown. */
final class SampleDigest {
  static final int BYTES = 16;

  private final Interleaving lowEnd;

  /** Null on a Java that is restricted to modern digests. The result is then unknown. */
  private final @Nullable MessageDigest md5 = findMd5();

  SampleDigest(StreamInfo stream) {
    lowEnd = new Interleaving(stream);
  }

  private static @Nullable MessageDigest findMd5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException restricted) {
      return null;
    }
  }

  static boolean isKnown(byte[] digest) {
    return !Arrays.equals(digest, new byte[BYTES]);
  }

  /** Adds a block, which is given both as samples and as {@link Interleaving#packHigh} has it. */
  void add(long[][] samples, int count, ByteBuffer highEnd) {
    if (md5 != null) {
      ByteBuffer bytes = lowEnd.hasSpareBits() ? lowEnd.packLow(samples, count) : highEnd;
      md5.update(bytes.duplicate());
    }
  }

  byte[] finish() {
    return md5 == null ? new byte[BYTES] : md5.digest();
  }

  /** Finishes, and tells whether the result is known and is not the stated one. */
  boolean contradicts(byte[] stated) {
    byte[] found = finish();
    return isKnown(found) && !Arrays.equals(found, stated);
  }
}
