package io.primerate.examples.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files that take only so many changes, and so stay as a killed run would leave them. */
public final class StoppingFileSystem extends RawLocalFileSystem {
  static final AtomicInteger CHANGES_LEFT = new AtomicInteger();

  @Override
  public URI getUri() {
    return URI.create("stopping:///");
  }

  private static void change() throws IOException {
    if (CHANGES_LEFT.getAndDecrement() <= 0) {
      throw new IOException("stopped");
    }
  }

  @Override
  public FSDataOutputStream create(Path path) throws IOException {
    change();
    return super.create(path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    change();
    return super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change();
    return super.delete(path, recursive);
  }
}
