package io.primerate.internal.files.matroska;

/** The ids of the elements that make up the frame of a Matroska file. */
final class Ids {
  static final int EBML = 0x1A45_DFA3;
  static final int SEGMENT = 0x1853_8067;

  // In a segment.
  static final int SEEK_HEAD = 0x114D_9B74;
  static final int INFO = 0x1549_A966;
  static final int TRACKS = 0x1654_AE6B;
  static final int CLUSTER = 0x1F43_B675;
  static final int CUES = 0x1C53_BB6B;
  static final int ATTACHMENTS = 0x1941_A469;
  static final int CHAPTERS = 0x1043_A770;
  static final int TAGS = 0x1254_C367;

  // In a cluster.
  static final int TIMESTAMP = 0xE7;
  static final int SILENT_TRACKS = 0x5854;
  static final int POSITION = 0xA7;
  static final int PREVIOUS_SIZE = 0xAB;
  static final int SIMPLE_BLOCK = 0xA3;
  static final int BLOCK_GROUP = 0xA0;

  // In a block group.
  static final int BLOCK = 0xA1;
  static final int DISCARD_PADDING = 0x75A2;

  // Anywhere.
  static final int VOID = 0xEC;
  static final int CRC = 0xBF;

  private Ids() {}

  /** Whether an element is one of the large parts of a file. Their ids have four bytes. */
  static boolean isSection(int id) {
    return switch (id) {
      case EBML, SEGMENT, SEEK_HEAD, INFO, TRACKS, CLUSTER, CUES, ATTACHMENTS, CHAPTERS, TAGS ->
          true;
      default -> false;
    };
  }

  /** Whether an element may stand in a file, a segment or a cluster. */
  static boolean isKnown(int id) {
    return switch (id) {
      case TIMESTAMP,
          SILENT_TRACKS,
          POSITION,
          PREVIOUS_SIZE,
          SIMPLE_BLOCK,
          BLOCK_GROUP,
          VOID,
          CRC ->
          true;
      default -> isSection(id);
    };
  }
}
