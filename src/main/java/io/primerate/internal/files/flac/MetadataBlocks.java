package io.primerate.internal.files.flac;

import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Fields;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.VorbisComments;
import java.io.IOException;

/** The blocks between STREAMINFO and the first frame. Each starts with its type and its length. */
final class MetadataBlocks {
  private static final int APPLICATION = 2;
  private static final int COMMENTS = 4;
  private static final int CUE_SHEET = 5;
  private static final int PICTURE = 6;

  /** The flag in the type of the last block. */
  private static final int LAST = 0x80;

  private static final int LONGEST = 0xFF_FFFF;

  private MetadataBlocks() {}

  /** Reads up to the first frame. There are no blocks if STREAMINFO was marked as the last. */
  static void read(ReadContext in, StreamInfo stream, boolean any) throws IOException {
    in.metadata().speakers(stream.speakers());
    for (boolean more = any; more; ) {
      int word = in.take(4).getInt();
      readBlock(in, word >>> 24 & ~LAST, word & LONGEST);
      more = (word >>> 24 & LAST) == 0;
    }
    in.metadata().speakers(Speakers.of(in.metadata().speakers(), stream.channels()));
  }

  private static void readBlock(ReadContext in, int type, int size) throws IOException {
    long end = in.bytes().position() + size;
    if (type == COMMENTS) {
      in.readMetadata("the comments", size, VorbisComments::read);
    } else if (type == PICTURE) {
      in.readMetadata("a picture", size, VorbisComments::readPicture);
    } else if (type == CUE_SHEET || type == APPLICATION) {
      in.metadata().leaveUnread(type == CUE_SHEET ? "the cue sheet" : "an application's block");
    }
    in.skipTo(end);
  }

  /** The blocks for this metadata. The speakers are named in a comment, unless they are 0. */
  static byte[] write(Metadata metadata, int speakers) {
    Fields blocks = Fields.bigEndian();
    for (byte[] picture : VorbisComments.writePictures(metadata)) {
      blocks.u32(PICTURE << 24 | picture.length).put(picture);
    }
    byte[] comments = VorbisComments.write(metadata, speakers);
    if (comments.length > LONGEST) {
      throw new IllegalArgumentException(
          "the tags are too large for FLAC, which holds 16 MB of them");
    }
    return blocks.u32((LAST | COMMENTS) << 24 | comments.length).put(comments).bytes();
  }
}
