package io.primerate.internal.files.matroska;

import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.TagNames;
import io.primerate.internal.files.tags.TagText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/** Reads the title, the tags and the attached pictures of Matroska. */
final class MatroskaTags {
  private static final int TITLE = 0x7BA9;
  private static final int TAG = 0x7373;
  private static final int TARGETS = 0x63C0;
  private static final int TARGET_LEVEL = 0x68CA;
  private static final int TARGET_TRACK = 0x63C5;
  private static final int TARGET_CHAPTER = 0x63C4;
  private static final int TARGET_ATTACHMENT = 0x63C6;
  private static final int SIMPLE_TAG = 0x67C8;
  private static final int NAME = 0x45A3;
  private static final int STRING = 0x4487;
  private static final int ATTACHED_FILE = 0x61A7;
  private static final int FILE_DESCRIPTION = 0x467E;
  private static final int FILE_TYPE = 0x4660;
  private static final int FILE_DATA = 0x465C;

  // What a tag is about.
  private static final int LEVEL_SONG = 30;
  private static final int LEVEL_ALBUM = 50;

  private static final int FRONT_COVER = 3;

  private static final TagNames NAMES =
      new TagNames(
          "PART_NUMBER=TRACKNUMBER ALBUM_ARTIST=ALBUMARTIST DISC=DISCNUMBER DATE_RELEASED=DATE DATE_RECORDED=DATE DESCRIPTION=COMMENT");
  private static final TagNames NAMES_OF_ALBUM =
      new TagNames("TITLE=ALBUM ARTIST=ALBUMARTIST TOTAL_PARTS=TRACKTOTAL");

  /** How the names start of the tags that describe the coded stream, and go stale without it. */
  private static final List<String> TECHNICAL =
      List.of("DURATION", "BPS", "NUMBER_OF_", "_STATISTICS_", "R128_", "ENCODER_");

  private MatroskaTags() {}

  static void readInfo(ByteBuffer info, Metadata into) {
    into.addPlainTag("TITLE", TagText.of(Ebml.text(info, TITLE)));
  }

  /** Adds the tags of the whole file, and those of the track with this unique id. */
  static void readTags(ByteBuffer body, long track, Metadata into) {
    List<ByteBuffer> tags = Ebml.children(body, TAG);
    boolean hasSong = false;
    for (ByteBuffer tag : tags) {
      hasSong |= Ebml.unsigned(Ebml.child(tag, TARGETS), TARGET_LEVEL, LEVEL_ALBUM) == LEVEL_SONG;
    }
    for (ByteBuffer tag : tags) {
      ByteBuffer targets = Ebml.child(tag, TARGETS);
      long target = Ebml.unsigned(targets, TARGET_TRACK, 0);
      if ((target == 0 || target == track)
          && Ebml.unsigned(targets, TARGET_CHAPTER, 0) == 0
          && Ebml.unsigned(targets, TARGET_ATTACHMENT, 0) == 0) {
        // Most writers leave all tags at the album's level, so that only counts beside a song's.
        readTag(
            tag, hasSong && Ebml.unsigned(targets, TARGET_LEVEL, LEVEL_ALBUM) == LEVEL_ALBUM, into);
      }
    }
  }

  private static void readTag(ByteBuffer tag, boolean ofAlbum, Metadata into) {
    for (ByteBuffer simple : Ebml.children(tag, SIMPLE_TAG)) {
      String own = Ebml.text(simple, NAME).toUpperCase(Locale.ROOT);
      String name = NAMES.name(ofAlbum ? NAMES_OF_ALBUM.name(own) : own);
      boolean isKept = !name.isEmpty();
      for (String start : TECHNICAL) {
        isKept &= !name.startsWith(start);
      }
      if (isKept) {
        into.addPlainTag(name, TagText.of(Ebml.text(simple, STRING)));
      }
    }
  }

  static void readAttachments(ByteBuffer body, Metadata into) {
    for (ByteBuffer file : Ebml.children(body, ATTACHED_FILE)) {
      String type = Ebml.text(file, FILE_TYPE);
      if (!type.startsWith("image/")) {
        into.leaveUnread("an attached file");
      } else if (into.countEntry()) {
        into.pictures.add(
            new Metadata.Picture(
                FRONT_COVER, type, Ebml.text(file, FILE_DESCRIPTION), Ebml.bytes(file, FILE_DATA)));
      }
    }
  }
}
