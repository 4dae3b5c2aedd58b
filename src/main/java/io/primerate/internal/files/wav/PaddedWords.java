package io.primerate.internal.files.wav;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.BlockDecoder;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.io.SampleData;
import io.primerate.internal.files.wav.WordSurvey.Packing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;

/** Turns words of four bytes that are not what their header says into ordinary samples. */
final class PaddedWords extends BlockDecoder {
  private static final int SURVEY_STEP = 4096;

  /** The most of a pipe that is held back until its packing is certain. */
  private static final int MOST_HELD = 1 << 20;

  private static final float FULL_SCALE_16 = 0x1p15f;
  private static final float FULL_SCALE_24 = 0x1p23f;

  /** Chooses how the words of a block are changed. */
  private interface Mender {
    IntUnaryOperator forBlock(ByteBuffer words);
  }

  private final PcmFormat format;
  private final Mender mender;

  private PaddedWords(InputStream words, PcmFormat format, Mender mender) {
    super(words, format.frameSize(), format.frameSize());
    this.format = format;
    this.mender = mender;
  }

  /** Opens floats whose full scale is that of 16 bits. */
  static DecodedAudio ofCoolEditFloats(SampleData data, PcmFormat header) {
    return floats(data, data, header, FULL_SCALE_16);
  }

  /** Opens words for which the header names 24 bits, whatever they turn out to hold. */
  static DecodedAudio of24Bits(ReadContext in, SampleData data, PcmFormat header)
      throws IOException {
    WordSurvey survey = new WordSurvey();
    InputStream words = survey(data, header, survey);
    Packing packing = survey.likely();
    warn(in, survey);
    if (packing == Packing.FLOAT || packing == Packing.SCALED_FLOAT) {
      return floats(data, words, header, packing == Packing.FLOAT ? 1 : FULL_SCALE_24);
    }
    boolean surveyedAll = data.markSupported();
    Mender mender =
        block -> {
          // A pipe may start with more silence than is held back.
          if (!surveyedAll && survey.certain() == null) {
            survey.add(block);
            warn(in, survey);
          }
          return toTop(survey.likely());
        };
    return audio("signed", data, new PaddedWords(words, header, mender));
  }

  /** Surveys until the packing is certain, and returns all words from the first. */
  private static InputStream survey(SampleData data, PcmFormat header, WordSurvey survey)
      throws IOException {
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    byte[] step = new byte[SURVEY_STEP];
    data.mark(Integer.MAX_VALUE);
    int count = step.length;
    while (count == step.length && survey.certain() == null && held.size() < MOST_HELD) {
      count = data.readNBytes(step, 0, step.length);
      survey.add(ByteBuffer.wrap(step, 0, count).order(header.order()));
      held.write(step, 0, data.markSupported() ? 0 : count);
    }
    if (data.markSupported()) {
      data.reset();
      return data;
    }
    return new SequenceInputStream(new ByteArrayInputStream(held.toByteArray()), data);
  }

  private static void warn(ReadContext in, WordSurvey survey) {
    String claim = "the header claims integers of 24 bits in words of 32";
    if (survey.likely() == Packing.LOW_END) {
      in.warn(claim + "; they were found at the low end, where arecord puts them");
    } else if (survey.likely() != Packing.TOP) {
      in.warn(claim + "; they were found to be floats, as Cool Edit writes them");
    } else if (survey.isAmbiguous()) {
      in.warn(
          claim + "; they were read from the top, and are 48 dB too quiet if arecord wrote them");
    }
  }

  private static IntUnaryOperator toTop(Packing packing) {
    return switch (packing) {
      case TOP -> word -> word;
      case LOW_END -> word -> word << Byte.SIZE;
      case SCALED_FLOAT -> word -> (int) (Float.intBitsToFloat(word) * (1 << Byte.SIZE));
      case FLOAT -> word -> (int) (Float.intBitsToFloat(word) * 0x1p31f);
    };
  }

  private static DecodedAudio floats(
      SampleData data, InputStream words, PcmFormat header, float fullScale) {
    PcmFormat floats =
        PcmFormat.of(header.rate(), header.channels(), PcmFormat.Encoding.FLOAT, Float.SIZE)
            .withOrder(header.order());
    IntUnaryOperator scale =
        word -> Float.floatToRawIntBits(Float.intBitsToFloat(word) / fullScale);
    return audio("float", data, new PaddedWords(words, floats, block -> scale));
  }

  private static DecodedAudio audio(String encoding, SampleData data, PaddedWords samples) {
    long frames =
        data.length() < 0 ? ByteSource.UNKNOWN : data.length() / samples.format.frameSize();
    return new DecodedAudio(encoding, samples.format, false, frames, samples);
  }

  @Override
  protected ByteBuffer decode(ByteBuffer words) {
    IntUnaryOperator change = mender.forBlock(words.order(format.order()));
    for (int at = 0; at < words.limit(); at += Integer.BYTES) {
      words.putInt(at, change.applyAsInt(words.getInt(at)));
    }
    return words;
  }
}
