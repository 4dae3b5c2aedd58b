package io.primerate.internal.files.wav;

import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.MemoryBuffer;
import io.primerate.internal.files.io.MemoryDestination;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class WavWriterTest {
  private static WavWriter writer() {
    return new WavWriter(
        new MemoryDestination(new MemoryBuffer(1 << 20), bytes -> {}),
        PcmFormat.of(48_000, 2, PcmFormat.Encoding.SIGNED, 16));
  }

  @Test
  void pastFourGigabytesTheSameRoomHoldsRf64() throws IOException {
    long bytes = 5_000_000_000L;
    WavWriter writer = writer();
    byte[] first = writer.header(ByteSource.UNKNOWN, new byte[0], 0);
    byte[] header = writer.header(bytes, new byte[0], 0);
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);

    assertThat(new String(header, StandardCharsets.ISO_8859_1))
        .startsWith("RF64\377\377\377\377WAVEds64");
    assertThat(fields.getLong(20)).isEqualTo(header.length - 8 + bytes);
    assertThat(fields.getLong(28)).isEqualTo(bytes);
    assertThat(fields.getLong(36)).isEqualTo(bytes / 4);
    assertThat(first).hasSameSizeAs(header);
  }
}
