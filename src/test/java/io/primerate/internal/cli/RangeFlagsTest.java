package io.primerate.internal.cli;

import static io.primerate.testing.Programs.split;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs.Result;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --start}, {@code --duration} and {@code --max-duration}. */
class RangeFlagsTest {
  private static Result convert(String flags) {
    return Cli.run(
        split("convert examples/speech.wav - --type raw -r 16k -c 1 --bits 16 " + flags));
  }

  @ParameterizedTest
  @CsvSource({
    "90, 90000",
    ".5, 500",
    "1:30, 90000",
    "1:02:03.5, 3723500",
    "250ms, 250",
    "2h, 7200000"
  })
  void timesAreRead(String text, long millis) {
    assertThat(new TimeConverter().convert(text)).hasMillis(millis);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1:75", "NaN", "1,5", "1e99"})
  void whatIsNoTimeIsWrongUsage(String text) {
    Result result = convert("--start=" + text);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.errors()).contains("--start", "is not a time");
  }

  @Test
  void aRangeIsAPartOfTheWhole() {
    byte[] whole = convert("--start 0").succeeded().output();
    assertThat(convert("--start 0.5 --duration 250ms").succeeded().output())
        .isEqualTo(Arrays.copyOfRange(whole, 16_000, 24_000));
  }

  @Test
  void audioBeyondTheLimitIsRefused() {
    assertThat(convert("--max-duration 0.1").exitCode()).isOne();
    convert("--max-duration 1h").succeeded();
  }
}
