package io.primerate.file;

import io.primerate.PcmFormat;
import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.tags.Metadata;
import io.primerate.internal.files.tags.TagText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What a file holds. Positions count frames.
 *
 * @param type such as {@code WAV} or {@code Ogg Opus}
 * @param encoding {@code signed}, {@code unsigned}, {@code float}, {@code ulaw}, {@code alaw}, or
 *     the name of a codec
 * @param bits of a sample, or 0 if the encoding is lossy
 * @param frames without an encoder's delay and padding
 * @param speakers such as {@code FL} and {@code LFE}, or none if the file names no more than stereo
 * @param tags the values of each, by its name in Vorbis comments
 * @param timeReference of a broadcast WAV: the frames from midnight to its start
 * @param warnings in words, whatever was found to be wrong
 */
public record FileInfo(
    String type,
    String encoding,
    double rate,
    int channels,
    int bits,
    long frames,
    List<String> speakers,
    Map<String, List<String>> tags,
    List<Cue> cues,
    List<Loop> loops,
    OptionalLong timeReference,
    List<String> warnings) {

  /**
   * A cue point or marker.
   *
   * @param frames its length if it is a region, and else 0
   */
  public record Cue(long position, long frames, String label) {}

  /**
   * A sampler's loop.
   *
   * @param end the first frame after it
   */
  public record Loop(long start, long end) {}

  /** {@return what an input holds} It is only read through if its header gives no length. */
  public static FileInfo of(Input input) throws IOException {
    try (InputSession session = input.open()) {
      try {
        return describe(session.readHeader());
      } finally {
        session.throwIfFailed();
      }
    }
  }

  private static FileInfo describe(OpenInput in) throws IOException {
    DecodedAudio audio = in.audio();
    PcmFormat format = audio.format();
    long frames =
        audio.frames() != ByteSource.UNKNOWN
            ? audio.frames()
            : audio.samples().transferTo(OutputStream.nullOutputStream()) / format.frameSize();
    in.finish();
    Metadata metadata = in.context().metadata();
    Map<String, List<String>> tags = new LinkedHashMap<>();
    metadata.tags().forEach((name, values) -> tags.put(name, List.copyOf(TagText.strings(values))));
    return new FileInfo(
        in.fileFormat().title(),
        audio.encoding(),
        format.rate(),
        format.channels(),
        audio.lossy() ? 0 : format.bits(),
        frames,
        List.copyOf(Speakers.names(metadata.speakers())),
        Collections.unmodifiableMap(tags),
        metadata.markers().stream()
            .map(cue -> new Cue(cue.position(), cue.length(), cue.label().value()))
            .toList(),
        metadata.loops().stream().map(loop -> new Loop(loop.start(), loop.end())).toList(),
        metadata.timeReference(),
        List.copyOf(in.context().warnings()));
  }

  /** {@return the duration} */
  public double seconds() {
    return frames / rate;
  }
}
