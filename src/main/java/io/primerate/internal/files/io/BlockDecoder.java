package io.primerate.internal.files.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Decodes blocks of a fixed size that do not depend on each other, such as single frames or the
 * blocks of ADPCM. If the coded stream can go back to a mark, this skips without decoding, and can
 * go back to its start. By itself, it passes whole blocks on as they are, and drops a cut last one.
 */
public class BlockDecoder extends BlockStream {
  private static final int BUFFER_BYTES = 1 << 14;

  private final InputStream coded;
  private final int codedBytes;
  private final int decodedBytes;
  private byte[] buffer = {};
  private ByteBuffer decoded = ByteBuffer.allocate(0);

  /** The start of a block that has been read in part lies between these offsets in the buffer. */
  private int cutFrom;

  private int cutTo;

  /** A decoder whose blocks have so many bytes before and after decoding. */
  public BlockDecoder(InputStream coded, int codedBytes, int decodedBytes) {
    this.coded = coded;
    this.codedBytes = codedBytes;
    this.decodedBytes = decodedBytes;
  }

  /** Decodes blocks, in place if it likes. Only the last of a stream can be cut. */
  protected ByteBuffer decode(ByteBuffer blocks) {
    return blocks;
  }

  /** The bytes that so many coded ones give. */
  public long decodedLength(long codedLength) {
    return codedLength / codedBytes * decodedBytes;
  }

  @Override
  protected final @Nullable ByteBuffer nextBlock() throws IOException {
    if (decoded.hasRemaining()) {
      return decoded;
    } else if (buffer.length == 0) {
      buffer = new byte[Math.max(1, BUFFER_BYTES / codedBytes) * codedBytes];
    }
    int kept = cutTo - cutFrom;
    System.arraycopy(buffer, cutFrom, buffer, 0, kept);
    int read = coded.read(buffer, kept, buffer.length - kept);
    cutTo = kept + Math.max(0, read);
    cutFrom = read < 0 ? cutTo : cutTo - cutTo % codedBytes;
    if (read < 0 && decodedLength(kept) == 0) {
      return null;
    }
    decoded = decode(ByteBuffer.wrap(buffer, 0, cutFrom).order(ByteOrder.LITTLE_ENDIAN));
    return decoded;
  }

  @Override
  public final long skip(long wanted) throws IOException {
    long skipped = Math.max(0, Math.min(wanted, decoded.remaining()));
    decoded.position(decoded.position() + (int) skipped);
    long blocks = Math.min((wanted - skipped) / decodedBytes, Long.MAX_VALUE / codedBytes);
    if (blocks > 0 && markSupported()) {
      int kept = cutTo - cutFrom;
      cutFrom = cutTo;
      skipped += decodedLength(kept + coded.skip(blocks * codedBytes - kept));
    }
    return skipped + super.skip(wanted - skipped);
  }

  @Override
  public final boolean markSupported() {
    return coded.markSupported();
  }

  /** Only the start can be marked. */
  @Override
  public final void mark(int anyDistance) {
    coded.mark(anyDistance);
  }

  @Override
  public final void reset() throws IOException {
    coded.reset();
    cutFrom = cutTo;
    decoded.position(decoded.limit());
  }
}
