package io.primerate.examples.spark;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files, where the first executor to write one dies in the middle of it. */
public final class DyingFileSystem extends RawLocalFileSystem {
  /** The setting that names a file, which is created by the executor that dies. */
  static final String GRAVE = "fs.dying.grave";

  @Override
  public URI getUri() {
    return URI.create("dying:///");
  }

  @Override
  public FSDataOutputStream create(Path path) throws IOException {
    FSDataOutputStream out = super.create(path);
    if (new File(getConf().get(GRAVE)).createNewFile()) {
      out.writeBytes("half a file");
      out.close();
      Runtime.getRuntime().halt(1);
    }
    return out;
  }
}
