package io.primerate.internal.cli.report;

import io.primerate.file.FileInfo;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code info} prints for a file. */
public final class FileReport {
  private FileReport() {}

  /** Lines for people. */
  public static List<String> lines(String name, FileInfo info) {
    List<String> lines = new ArrayList<>();
    lines.add(name);
    add(
        lines,
        "Type",
        info.type() + ", " + (info.bits() == 0 ? "" : info.bits() + "-bit ") + info.encoding());
    add(lines, "Rate", plain(info.rate()) + " Hz");
    add(
        lines,
        "Channels",
        info.channels()
            + (info.speakers().isEmpty() ? "" : " (" + String.join(" ", info.speakers()) + ")"));
    add(
        lines,
        "Length",
        String.format(Locale.ROOT, "%d frames, %.3f s", info.frames(), info.seconds()));
    info.tags().forEach((tag, values) -> add(lines, "Tag", tag + "=" + String.join("; ", values)));
    for (FileInfo.Cue cue : info.cues()) {
      add(
          lines,
          "Cue",
          (cue.position()
                  + (cue.frames() > 0 ? " to " + (cue.position() + cue.frames()) : "")
                  + " "
                  + cue.label())
              .trim());
    }
    info.loops().forEach(loop -> add(lines, "Loop", loop.start() + " to " + loop.end()));
    info.timeReference()
        .ifPresent(frames -> add(lines, "Starts", frames + " frames after midnight"));
    info.warnings().forEach(warning -> add(lines, "Warning", warning));
    return lines;
  }

  private static void add(List<String> lines, String label, String value) {
    lines.add(String.format(Locale.ROOT, "  %-10s%s", label + ":", value));
  }

  private static String plain(double rate) {
    return new BigDecimal(Float.toString((float) rate)).stripTrailingZeros().toPlainString();
  }

  /** One JSON object. */
  public static String json(String name, FileInfo info) {
    JsonObject tags = new JsonObject();
    info.tags().forEach(tags::texts);
    return new JsonObject()
        .text("file", name)
        .text("type", info.type())
        .text("encoding", info.encoding())
        .json("rate", plain(info.rate()))
        .json("channels", info.channels())
        .json("bits", info.bits() == 0 ? "null" : info.bits())
        .json("frames", info.frames())
        .number("seconds", info.seconds())
        .texts("speakers", info.speakers())
        .json("tags", tags)
        .json(
            "cues",
            info.cues().stream()
                .map(
                    cue ->
                        new JsonObject()
                            .json("position", cue.position())
                            .json("frames", cue.frames())
                            .text("label", cue.label()))
                .toList())
        .json(
            "loops",
            info.loops().stream()
                .map(loop -> new JsonObject().json("start", loop.start()).json("end", loop.end()))
                .toList())
        .json(
            "timeReference",
            info.timeReference().isPresent() ? info.timeReference().getAsLong() : "null")
        .texts("warnings", info.warnings())
        .toString();
  }

  /** The JSON object for a file that could not be read. */
  public static String jsonOfFailure(String name, String cause) {
    return new JsonObject().text("file", name).text("error", cause).toString();
  }
}
