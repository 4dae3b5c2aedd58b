package io.primerate.file;

import static io.primerate.testing.Programs.split;

import io.primerate.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ranges of files that ffmpeg has written, in every type. */
class RangeIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-f wav -seekable 0",
        "-f wav -c:a pcm_f32le",
        "-f wav -c:a adpcm_ima_wav",
        "-f aiff -c:a pcm_s24be",
        "-f au -c:a pcm_mulaw",
        "-f flac",
        "-f flac -seekable 0",
        "-f ogg -c:a flac",
        "-f mp3",
        "-f ogg -c:a libvorbis",
        "-f ogg -c:a libopus"
      })
  void aRangeHasTheSamplesOfTheWhole(String flags, @TempDir Path folder) throws IOException {
    Programs.require("ffmpeg");
    Path file = folder.resolve("noise");
    String noise = "ffmpeg -v error -f lavfi -i anoisesrc=d=1:a=0.2:seed=1 -ac 2 ";
    Programs.run(split(noise + flags), file).succeeded();
    Target raw = Target.likeInput().withType(FileType.RAW);
    RangeTest.assertRangesMatch(FileConverter.to(raw), Files.readAllBytes(file));
    RangeTest.assertRangesMatch(FileConverter.to(raw.withRate(22_050)), Files.readAllBytes(file));
  }
}
