package io.primerate.internal.files.wav;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.io.UnknownEncoding;
import io.primerate.internal.files.mp3.Mp3Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** Shows a WAV's data chunk to the reader of MP3 as a file of its own. */
final class MpegData implements SeekableByteChannel {
  private final SampleData data;
  private long position;

  private MpegData(SampleData data) {
    this.data = data;
    data.mark(Integer.MAX_VALUE);
  }

  /** Opens the frames in the chunk. Their headers are believed before the WAV's. */
  static DecodedAudio decode(ReadContext in, SampleData data, String encodingName)
      throws IOException {
    ByteSource frames =
        data.markSupported() ? new ByteSource(new MpegData(data)) : new ByteSource(data);
    ReadContext inner = new ReadContext(frames, in.metadata(), in.warnings());
    // Some programs wrap a whole MP3 file, tag and all.
    inner.readId3();
    FileFormat mp3 = new Mp3Format();
    DecodedAudio audio = mp3.isLikely(frames) ? mp3.read(inner) : null;
    if (audio == null) {
      throw new UnknownEncoding(encodingName);
    }
    return audio;
  }

  @Override
  @SuppressWarnings("ByteBufferBackingArray") // a ByteSource reads into an array
  public int read(ByteBuffer to) throws IOException {
    int count = data.read(to.array(), to.arrayOffset() + to.position(), to.remaining());
    to.position(to.position() + Math.max(0, count));
    position += Math.max(0, count);
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long target) throws IOException {
    data.reset();
    position = data.skip(target);
    return this;
  }

  @Override
  public long size() {
    return data.length();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() {}
}
