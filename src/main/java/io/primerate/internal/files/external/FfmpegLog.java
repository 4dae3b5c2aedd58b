package io.primerate.internal.files.external;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ffmpeg's log says of the input, and what it complains of. ffmpeg exits with 0 after most
 * damage, so only its log tells of that. A log of any length takes little memory.
 */
final class FfmpegLog {
  private static final int LONGEST_LINE = 400;
  private static final int MOST_COMPLAINTS = 3;

  /** A line has its sources, as in "[aac @ 0x55da6d229540] ", then its level and its text. */
  private static final Pattern LINE =
      Pattern.compile("(?:\\[[^\\]]* @ [^\\]]*\\] )*(?:\\[([a-z]+)\\] )?(.*)", Pattern.DOTALL);

  private static final Pattern AUDIO_STREAM =
      Pattern.compile(
          " +Stream #0:\\S+ Audio: (\\w+).* Hz, [^,]+, (\\w+)(?: \\((\\d\\d?) bit\\))?");
  private static final Pattern DURATION =
      Pattern.compile("  Duration: (\\d{1,6}):(\\d\\d):(\\d\\d\\.\\d+)");

  /** Most warnings are harmless. These are the ones that mean lost audio. */
  private static final Pattern DAMAGE = Pattern.compile("(?i)corrupt|truncat|damag|prematur");

  /** The decoder's rate and channels, which are logged at the start and after each change. */
  private static final Pattern DECODED_FORMAT =
      Pattern.compile("tb:\\S+ samplefmt:\\S+ (samplerate:.*)");

  /**
   * The input's first audio stream, in ffmpeg's words.
   *
   * @param sampleFormat what its decoder gives, such as "s16" or "fltp"
   * @param bits how many of those are used, or 0 for all
   */
  record Audio(String codec, String sampleFormat, int bits) {
    static final Audio NOT_STATED = new Audio("unknown", "", 0);
  }

  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final Set<String> complaints = new LinkedHashSet<>();
  private Audio audio = Audio.NOT_STATED;
  private boolean pastInput;
  private int streams;
  private int audioStreams;
  private double seconds;
  private boolean estimated;
  private boolean guessed;
  private boolean picture;
  private String decodedFormat = "";
  private boolean changed;

  /** Takes the next bytes of the log. */
  void append(byte[] bytes, int count) {
    for (int at = 0; at < count; at++) {
      if (bytes[at] == '\n' || bytes[at] == '\r') {
        endLine();
      } else if (line.size() < LONGEST_LINE) {
        line.write(bytes[at]);
      }
    }
  }

  /** Ends the current line, as the end of the log does. */
  void endLine() {
    Matcher parts = LINE.matcher(line.toString(StandardCharsets.UTF_8));
    line.reset();
    if (!parts.matches() || parts.group(2).isBlank()) {
      return;
    }
    String level = parts.group(1);
    String text = parts.group(2);
    if ("info".equals(level)) {
      readInformation(text);
    } else if ("verbose".equals(level)) {
      readDetail(text);
    } else if (!"warning".equals(level) || DAMAGE.matcher(text).find()) {
      if (complaints.size() < MOST_COMPLAINTS) {
        complaints.add(inPlainWords(text));
      }
    } else {
      estimated |= text.startsWith("Estimating duration");
      guessed |= text.contains("only with low score");
    }
  }

  /** Rewords what would only make sense to someone who has seen our command. */
  private static String inPlainWords(String complaint) {
    if (complaint.contains("matches no streams") || complaint.contains("'?' to the map")) {
      return "it has no audio stream";
    } else if (complaint.startsWith("Format not on whitelist")) {
      return "it is no container that holds its own audio";
    }
    return complaint.replaceFirst("^file:\\S+ ", "").replaceFirst("\\.?\\s*$", "").strip();
  }

  private void readInformation(String text) {
    pastInput |= text.startsWith("Stream mapping:") || text.startsWith("Output #");
    if (pastInput) {
      return;
    }
    Matcher duration = DURATION.matcher(text);
    if (duration.lookingAt()) {
      int minutes = 60 * Integer.parseInt(duration.group(1)) + Integer.parseInt(duration.group(2));
      seconds = 60.0 * minutes + Double.parseDouble(duration.group(3));
    } else if (text.stripLeading().startsWith("Stream #0:")) {
      readStream(text);
    }
  }

  private void readDetail(String text) {
    Matcher format = DECODED_FORMAT.matcher(text);
    if (format.matches()) {
      changed |= !decodedFormat.isEmpty() && !decodedFormat.equals(format.group(1));
      decodedFormat = format.group(1);
    }
  }

  private void readStream(String text) {
    if (text.contains("(attached pic)")) {
      picture = true;
      return;
    }
    streams++;
    audioStreams += text.contains(": Audio: ") ? 1 : 0;
    Matcher stream = AUDIO_STREAM.matcher(text);
    if (audio.equals(Audio.NOT_STATED) && stream.lookingAt()) {
      int bits = stream.group(3) == null ? 0 : Integer.parseInt(stream.group(3));
      audio = new Audio(stream.group(1), stream.group(2), bits);
    }
  }

  Audio audio() {
    return audio;
  }

  /** The first few errors in one line, which is empty if there were none. */
  String complaints() {
    return String.join("; ", complaints);
  }

  /** How long the file says that its audio is, or 0. With several streams, another may be meant. */
  double statedSeconds() {
    return streams == 1 && !estimated ? seconds : 0;
  }

  /** Whether ffmpeg only guessed the type, as it does for many bytes that are no audio at all. */
  boolean isGuess() {
    return guessed;
  }

  boolean hasMoreAudio() {
    return audioStreams > 1;
  }

  boolean hasPicture() {
    return picture;
  }

  /** Whether the rate or the channels changed in mid-file, which ffmpeg then converts itself. */
  boolean changedFormat() {
    return changed;
  }
}
