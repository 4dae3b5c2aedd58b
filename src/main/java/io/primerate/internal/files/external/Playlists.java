package io.primerate.internal.files.external;

import io.primerate.internal.files.io.ByteSource;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * Finds texts that name other files or addresses. ffmpeg can be told not to follow those, but a
 * Java Sound decoder that is built on its libraries cannot, so no decoder gets to see one.
 */
final class Playlists {
  /** What marks HLS, ffmpeg's own lists, DASH, IMF, SDP and VobSub, in lower case. */
  private static final List<String> MARKS =
      List.of("#extm3u", "ffconcat", "<mpd", "<compositionplaylist", "c=in ip", "# vobsub");

  /** ffmpeg looks for such marks up to the first zero byte, within this many bytes. */
  private static final int LONGEST_TEXT = 1 << 20;

  private Playlists() {}

  /** Whether the input is one. Its position stays. */
  static boolean isPlaylist(ByteSource bytes) throws IOException {
    int size = 64;
    String start = bytes.peekText(size);
    while (start.indexOf(0) < 0 && start.length() == size && size < LONGEST_TEXT) {
      size *= 2;
      start = bytes.peekText(size);
    }
    String text = start.split("\0", 2)[0].toLowerCase(Locale.ROOT);
    return MARKS.stream().anyMatch(text::contains);
  }
}
