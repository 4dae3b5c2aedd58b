package io.primerate.internal.files.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Scripts stand in for an ffmpeg that misbehaves. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class FfmpegProcessTest {
  @TempDir Path folder;

  private FfmpegProcess start(String script, Duration patience) throws IOException {
    return new FfmpegProcess(List.of("sh", "-c", script), folder, patience);
  }

  private FfmpegProcess start(String script) throws IOException {
    return start(script, Duration.ofMinutes(1));
  }

  @Test
  void aLongLogBlocksNothingAndIsNotKept() throws IOException {
    String chatter = "seq 50000 | sed 's/^/[error] bad /' >&2; ";
    try (FfmpegProcess process = start(chatter + "head -c 300000 /dev/zero; " + chatter)) {
      assertThat(process.readAllBytes()).hasSize(300_000);
      assertThat(process.log().complaints()).isEqualTo("bad 1; bad 2; bad 3");
    }
  }

  @Test
  void aFailureHalfWayIsThrownWithItsMessage() throws IOException {
    try (FfmpegProcess process = start("printf audio; printf 'disk on fire' >&2; exit 3")) {
      assertThat(process.readNBytes(5)).asString().isEqualTo("audio");
      assertThatThrownBy(process::read).hasMessage("ffmpeg failed with exit code 3: disk on fire");
    }
  }

  @Test
  void oneThatOnlyTalksIsGivenUp() throws IOException {
    try (FfmpegProcess process = start("exec yes >&2", Duration.ofMillis(200))) {
      assertThatThrownBy(process::read).hasMessageContaining("gave no audio");
    }
  }

  @Test
  void anInterruptEndsTheWaitAndClosingKillsIt() throws IOException {
    ProcessHandle stuck;
    try (FfmpegProcess process = start("printf %010d $$; exec sleep 600")) {
      String pid = new String(process.readNBytes(10), StandardCharsets.US_ASCII);
      stuck = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
      Thread.currentThread().interrupt();
      assertThatThrownBy(process::read).isInstanceOf(InterruptedIOException.class);
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stuck.isAlive()).isFalse();
  }

  @Test
  void aDamagedLogIsReadWithoutHarm() {
    byte[] good =
        """
        [info]   Duration: 01:00:02.50, start: 0.000000, bitrate: 1101 kb/s
        [info]   Stream #0:0[0x1](und): Audio: alac (alac / 0x63616C61), 44100 Hz, stereo, s32p (24 bit)
        [mov,mp4 @ 0x55da6d213700] [warning] Packet corrupt.
        [warning] Guessed Channel Layout
        """
            .getBytes(StandardCharsets.UTF_8);
    FfmpegLog whole = new FfmpegLog();
    whole.append(good, good.length);
    assertThat(whole.audio()).isEqualTo(new FfmpegLog.Audio("alac", "s32p", 24));
    assertThat(whole.statedSeconds()).isEqualTo(3602.5);
    assertThat(whole.complaints()).isEqualTo("Packet corrupt");

    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      byte[] bad = good.clone();
      for (int left = 1 + random.nextInt(6); left > 0; left--) {
        bad[random.nextInt(bad.length)] = (byte) random.nextInt();
      }
      FfmpegLog log = new FfmpegLog();
      log.append(bad, bad.length);
      assertThat(log.statedSeconds()).isFinite().isNotNegative();
    }
  }
}
