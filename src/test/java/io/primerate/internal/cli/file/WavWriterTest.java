package io.primerate.internal.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Audio;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class WavWriterTest {
  @Test
  void pastFourGigabytesTheSameRoomHoldsRf64() {
    long bytes = 5_000_000_000L;
    byte[] header = WavWriter.header(Audio.s16(48_000, 2), 0, bytes, true);
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);

    assertThat(new String(header, StandardCharsets.ISO_8859_1))
        .startsWith("RF64\377\377\377\377WAVEds64");
    assertThat(fields.getLong(20)).isEqualTo(header.length - 8 + bytes);
    assertThat(fields.getLong(28)).isEqualTo(bytes);
    assertThat(fields.getLong(36)).isEqualTo(bytes / 4);
    assertThat(WavWriter.header(Audio.s16(48_000, 2), 0, Header.UNKNOWN, true))
        .hasSameSizeAs(header);
  }
}
