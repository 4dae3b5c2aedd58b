package io.primerate.internal.files.aiff;

import io.primerate.internal.engine.pcm.Speakers;
import io.primerate.internal.files.tags.Fields;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * AIFF's {@code CHAN} chunk, which is a layout of Apple's Core Audio.
 *
 * @param speakers the {@linkplain Speakers#names name} for each channel in the file's order, with
 *     any other word for a channel that has none of WAV's speakers. It is empty if the chunk says
 *     that the channels are not for speakers.
 */
record ChannelLayout(List<String> speakers, boolean ambisonic) {
  /** What the AIFF specification gives six channels. Its other orders agree with WAV's. */
  static final List<String> SIX_BY_SPECIFICATION = List.of("FL", "FLC", "FC", "FR", "FRC", "BC");

  /** Ambisonic B-format in AIFF has just the channels W, X, Y and Z. */
  static final int AMBISONIC_CHANNELS = 4;

  private static final int BY_LABELS = 0;
  private static final int BY_MASK = 1;
  private static final int AMBISONIC = 107;
  private static final int SEVEN_ONE = 128;

  private static final int DESCRIPTION_BYTES = 20;
  private static final int REAR_LEFT_LABEL = 33;
  private static final int REAR_RIGHT_LABEL = 34;
  private static final String NO_SPEAKER = "-";

  /**
   * Reads the chunk. An unknown layout throws an {@link IllegalArgumentException}.
   *
   * @param beforeFormat whether it precedes the common chunk, as only in ffmpeg's files. Those have
   *     7.1 in WAV's order, although they name a layout with the side speakers first.
   */
  static ChannelLayout read(ByteBuffer body, boolean beforeFormat) {
    int number = body.getInt() >>> Short.SIZE;
    int mask = body.getInt();
    if (number == BY_MASK || (number == SEVEN_ONE && beforeFormat)) {
      return new ChannelLayout(Speakers.names(number == BY_MASK ? mask : Speakers.usual(8)), false);
    } else if (number == BY_LABELS) {
      return new ChannelLayout(readLabels(body), false);
    }
    String names = speakersOf(number);
    return new ChannelLayout(
        names.isEmpty() ? List.of() : List.of(names.split(" ", -1)), number == AMBISONIC);
  }

  private static List<String> readLabels(ByteBuffer body) {
    List<Integer> labels = new ArrayList<>();
    for (int left = body.getInt(); left > 0; left--) {
      labels.add(ByteBuffer.wrap(Fields.take(body, DESCRIPTION_BYTES)).getInt());
    }
    boolean hasRear = labels.contains(REAR_LEFT_LABEL) || labels.contains(REAR_RIGHT_LABEL);
    List<String> byBit = Speakers.names(-1);
    List<String> speakers = new ArrayList<>();
    for (int label : labels) {
      speakers.add(
          switch (label) {
            // The surround pair is at the back, unless a rear pair takes that place.
            case 5 -> hasRear ? "SL" : "BL";
            case 6 -> hasRear ? "SR" : "BR";
            case REAR_LEFT_LABEL -> "BL";
            case REAR_RIGHT_LABEL -> "BR";
            // Other labels count through the bits of WAV's mask.
            default -> label >= 1 && label <= byBit.size() ? byBit.get(label - 1) : NO_SPEAKER;
          });
    }
    return speakers;
  }

  /** The speakers of a numbered layout. WAV has no wide pair, so the side pair stands in. */
  private static String speakersOf(int number) {
    return switch (number) {
      case 100, 101, 102, 103, 104, 105, 106, AMBISONIC, 147, 0xFFFF -> "";
      case 108, 185 -> "FL FR BL BR";
      case 109, 118 -> "FL FR BL BR FC";
      case 110, 139 -> "FL FR BL BR FC BC";
      case 111 -> "FL FR BL BR FC BC SL SR";
      case 112 -> "FL FR BL BR TFL TFR TBL TBR";
      case 113 -> "FL FR FC";
      case 114 -> "FC FL FR";
      case 115 -> "FL FR FC BC";
      case 116 -> "FC FL FR BC";
      case 117 -> "FL FR FC BL BR";
      case 119 -> "FL FC FR BL BR";
      case 120 -> "FC FL FR BL BR";
      case 121 -> "FL FR FC LFE BL BR";
      case 122 -> "FL FR BL BR FC LFE";
      case 123 -> "FL FC FR BL BR LFE";
      case 124 -> "FC FL FR BL BR LFE";
      case 125 -> "FL FR FC LFE BL BR BC";
      case 126 -> "FL FR FC LFE BL BR FLC FRC";
      case 127 -> "FC FLC FRC FL FR BL BR LFE";
      case SEVEN_ONE -> "FL FR FC LFE SL SR BL BR";
      case 129 -> "FL FR BL BR FC LFE FLC FRC";
      case 130 -> "FL FR FC LFE BL BR - -";
      case 131 -> "FL FR BC";
      case 132 -> "FL FR SL SR";
      case 133 -> "FL FR LFE";
      case 134 -> "FL FR LFE BC";
      case 135 -> "FL FR LFE BL BR";
      case 136 -> "FL FR FC LFE";
      case 137 -> "FL FR FC LFE BC";
      case 138 -> "FL FR BL BR LFE";
      case 140 -> "FL FR SL SR FC BL BR";
      case 141 -> "FC FL FR BL BR BC";
      case 142 -> "FC FL FR BL BR BC LFE";
      case 143 -> "FC FL FR SL SR BL BR";
      case 144 -> "FC FL FR SL SR BL BR BC";
      case 148 -> "FL FR BL BR FC FLC FRC";
      default -> speakersOfCodec(number);
    };
  }

  /** The layouts that Core Audio has for AC-3, DTS and AAC. */
  private static String speakersOfCodec(int number) {
    return switch (number) {
      case 149 -> "FC LFE";
      case 150 -> "FL FC FR";
      case 151 -> "FL FC FR BC";
      case 152 -> "FL FC FR LFE";
      case 153 -> "FL FR BC LFE";
      case 154 -> "FL FC FR BC LFE";
      case 155 -> "FL FC FR BL BR BC";
      case 156 -> "FL FC FR SL SR BL BR";
      case 157 -> "FL FC FR BL BR LFE BC";
      case 158 -> "FL FC FR BL BR LFE TC";
      case 159 -> "FL FC FR BL BR LFE TFC";
      case 160 -> "FL FC FR SL SR LFE BL BR";
      case 161 -> "FL FC FR BL BR LFE FLC FRC";
      case 162, 163 -> "FL FC FR BL BR LFE SL SR";
      case 164 -> "FL FC FR BL BR LFE TFL TFR";
      case 165 -> "FL FC FR BL BR LFE BC TC";
      case 166 -> "FL FC FR BL BR LFE BC TFC";
      case 167 -> "FL FC FR BL BR LFE TC TFC";
      case 168 -> "FC FL FR LFE";
      case 169 -> "FC FL FR BC LFE";
      case 170 -> "FLC FRC FL FR BL BR";
      case 171 -> "FC FL FR BL BR TC";
      case 172 -> "FC BC FL FR BL BR";
      case 173 -> "FLC FRC FL FR BL BR LFE";
      case 174 -> "FC FL FR BL BR TC LFE";
      case 175 -> "FC BC FL FR BL BR LFE";
      case 176 -> "FLC FC FRC FL FR BL BR";
      case 177 -> "FLC FC FRC FL FR BL BR LFE";
      case 178 -> "FLC FRC FL FR SL SR BL BR";
      case 179 -> "FLC FC FRC FL FR BL BC BR";
      case 180 -> "FLC FRC FL FR SL SR BL BR LFE";
      case 181 -> "FLC FC FRC FL FR BL BC BR LFE";
      case 182 -> "FC FL FR BL BR LFE BC";
      case 183 -> "FC FL FR SL SR BL BR LFE";
      case 184 -> "FC FL FR BL BR LFE TFL TFR";
      default -> throw new IllegalArgumentException("an unknown layout");
    };
  }

  /** The {@link Speakers} of a file with so many channels, once they are in WAV's order. */
  int mask(int channels) {
    List<String> named = ofChannels(channels);
    List<String> byBit = Speakers.names(-1);
    int mask = 0;
    for (int bit = 0; bit < byBit.size(); bit++) {
      mask |= named.contains(byBit.get(bit)) ? 1 << bit : 0;
    }
    return mask;
  }

  /** For each place in WAV's order, the file's channel. Those without a speaker come last. */
  List<Integer> wavOrder(int channels) {
    List<Integer> order = new ArrayList<>();
    for (String speaker : Speakers.names(mask(channels))) {
      order.add(speakers.indexOf(speaker));
    }
    for (int channel = 0; channel < channels; channel++) {
      if (!order.contains(channel)) {
        order.add(channel);
      }
    }
    return Collections.unmodifiableList(order);
  }

  private List<String> ofChannels(int channels) {
    return speakers.subList(0, Math.min(channels, speakers.size()));
  }

  /** The whole chunk, or nothing if there is nothing to say. */
  static byte[] write(int mask, boolean ambisonic) {
    if (mask == 0 && !ambisonic) {
      return new byte[0];
    }
    Fields layout =
        ambisonic
            ? Fields.bigEndian().u16(AMBISONIC).u16(AMBISONIC_CHANNELS).u32(0)
            : Fields.bigEndian().u16(BY_MASK).u16(0).u32(mask);
    return Fields.bigEndian().chunk("CHAN", layout.u32(0)).bytes();
  }
}
