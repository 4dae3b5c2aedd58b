package io.primerate.examples.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The {@code .NAME.crc} that Hadoop keeps beside a local file. Other systems check themselves. */
final class Checksums extends ChecksumFileSystem {
  /** A file of checksums starts with "crc" and a zero, and then the bytes that one sum covers. */
  private static final int MAGIC = 0x63726300;

  private static final int HEADER_BYTES = 8;

  private Checksums(FileSystem raw) {
    super(raw);
    setConf(raw.getConf());
  }

  /** Hadoop's own method fails on a name with a colon. */
  @Override
  public Path getChecksumFile(Path file) {
    return sumsOf(file);
  }

  private static Path sumsOf(Path file) {
    return new Path(file.getParent(), Tree.relative("." + file.getName() + ".crc"));
  }

  /** A stream that throws where the file differs from its checksums, if it has any. */
  static InputStream open(FileSystem system, Path file) throws IOException {
    int bytesPerSum = bytesPerSum(system, file);
    if (bytesPerSum <= 0) {
      return system.open(file);
    }
    // Hadoop does not notice a file that was cut between two sums.
    long expected = getChecksumLength(system.getFileStatus(file).getLen(), bytesPerSum);
    if (system.getFileStatus(sumsOf(file)).getLen() != expected) {
      throw new IOException("Checksum error: " + file + " is not as long as its checksums say");
    }
    return new Checksums(system).open(file);
  }

  /** Removes a file's checksums, but nothing else that has their name. */
  static void deleteFor(FileSystem system, Path file) throws IOException {
    if (bytesPerSum(system, file) > 0) {
      system.delete(sumsOf(file), false);
    }
  }

  /** It is 0 if the file has no checksums in Hadoop's format. */
  private static int bytesPerSum(FileSystem system, Path file) throws IOException {
    if (!(system instanceof RawLocalFileSystem local) || !local.pathToFile(sumsOf(file)).isFile()) {
      return 0;
    }
    try (InputStream in = system.open(sumsOf(file))) {
      ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
      return header.limit() == HEADER_BYTES && header.getInt() == MAGIC ? header.getInt() : 0;
    }
  }
}
