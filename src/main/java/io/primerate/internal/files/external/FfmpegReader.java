package io.primerate.internal.files.external;

import io.primerate.PcmFormat;
import io.primerate.internal.files.io.BlockStream;
import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.ReadContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Has ffmpeg decode a file, at its own rate and channels. ffmpeg sends a WAV of doubles, which hold
 * any sample exactly, and they are narrowed again to the width that its log gives for the source.
 */
final class FfmpegReader extends BlockStream {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /**
   * The containers that ffmpeg may read. Each holds its own audio. Playlists and all else that
   * names other files are missing, and MOV only follows its references if it is told to.
   */
  private static final String CONTAINERS =
      "aa,aac,ac3,act,aea,aiff,amr,ape,asf,au,avi,avr,caf,codec2,dsf,dss,dts,dtshd,dv,eac3,epaf,"
          + "flac,flv,g722,g723_1,g729,gsm,hcom,iff,ilbc,ircam,live_flv,loas,matroska,mlp,mmf,mov,"
          + "mp3,mpc,mpc8,mpeg,mpegts,mxf,nistsphere,nsp,nut,ogg,oma,osq,pvf,qcp,qoa,rm,rso,sds,"
          + "shn,sln,sox,spdif,tak,truehd,tta,voc,vqf,w64,wav,wtv,wv,wve,xa,xwma";

  /** Besides PCM, the codecs whose samples have a width of their own. */
  private static final Set<String> LOSSLESS =
      Set.of("alac ape flac mlp mp4als ralf shorten tak truehd tta wavpack wmalossless".split(" "));

  /** A stated length may count an encoder's delay and padding. This much more is a loss. */
  private static final double SLACK_SECONDS = 0.3;

  private static final int BLOCK_SAMPLES = 1 << 13;

  private final ReadContext in;
  private final FfmpegLog log;
  private final InputStream doubles;
  private final PcmFormat format;
  private final byte[] wide = new byte[BLOCK_SAMPLES * Double.BYTES];
  private final ByteBuffer narrow = ByteBuffer.allocate(wide.length).order(ByteOrder.LITTLE_ENDIAN);
  private long samples;

  private FfmpegReader(ReadContext in, FfmpegLog log, InputStream doubles, PcmFormat format) {
    this.in = in;
    this.log = log;
    this.doubles = doubles;
    this.format = format;
  }

  /**
   * Starts ffmpeg, which then runs until the input is released.
   *
   * @param wav reads what ffmpeg sends, with its tags and speakers
   * @param recognised whether we know the file for audio. If not, a guess of ffmpeg's is refused.
   */
  static DecodedAudio read(
      Path program, LocalFile file, FileFormat wav, boolean recognised, ReadContext in)
      throws IOException {
    in.announceFfmpeg();
    FfmpegProcess process = new FfmpegProcess(command(program, file), file.folder(), PATIENCE);
    in.bytes().closeOnRelease(process);
    ByteSource sent = new ByteSource(process);
    DecodedAudio wide = wav.hasSignature(sent) ? wav.read(sentBy(sent, in)) : null;
    FfmpegLog log = process.log();
    if (wide == null || wide.format().bits() != Double.SIZE) {
      throw noAudio(log);
    } else if (!recognised && log.isGuess()) {
      throw new IOException("ffmpeg does not recognise it either");
    } else if (log.hasPicture()) {
      in.metadata().leaveUnread("the picture");
    }
    if (log.hasMoreAudio()) {
      in.warn("it holds another audio track too, which was left out");
    }
    FfmpegLog.Audio source = log.audio();
    boolean lossy = !hasOwnWidth(source.codec());
    PcmFormat format = formatFor(source, lossy, wide.format());
    InputStream samples = new FfmpegReader(in, log, wide.samples(), format);
    return new DecodedAudio(encodingOf(source.codec()), format, lossy, ByteSource.UNKNOWN, samples);
  }

  /** A pass over ffmpeg's WAV. Its metadata is the input's, but its warnings would only confuse. */
  private static ReadContext sentBy(ByteSource sent, ReadContext in) {
    return new ReadContext(sent, in.metadata(), new HashSet<>());
  }

  private static List<String> command(Path program, LocalFile file) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    add(command, "-nostdin -hide_banner -nostats -loglevel repeat+level+verbose");
    add(command, "-protocol_whitelist file -format_whitelist " + CONTAINERS);
    add(command, "-i file:" + file.path().getFileName() + " -map 0:a:0");
    // Tags belong to the file or to the stream. Those that ffmpeg makes up are left out.
    add(command, "-map_metadata 0 -map_metadata 0:s:a:0 -metadata language= -fflags +bitexact");
    // If more channels follow in mid-file, ffmpeg mixes them down, by default too loudly.
    add(command, "-rematrix_maxval 1");
    add(command, "-c:a pcm_f64le -f wav pipe:1");
    return command;
  }

  private static void add(List<String> command, String words) {
    command.addAll(List.of(words.split(" ")));
  }

  private static IOException noAudio(FfmpegLog log) {
    return new IOException(
        "ffmpeg gave no audio" + (log.complaints().isEmpty() ? "" : ": " + log.complaints()));
  }

  private static boolean hasOwnWidth(String codec) {
    return LOSSLESS.contains(codec) || (codec.startsWith("pcm_") && !codec.endsWith("law"));
  }

  /** The codec's name, or for plain samples the word that our own readers use. */
  private static String encodingOf(String codec) {
    if (codec.matches("pcm_[suf]\\d.*")) {
      return codec.startsWith("pcm_f")
          ? "float"
          : codec.startsWith("pcm_u") ? "unsigned" : "signed";
    }
    return codec.equals("pcm_mulaw") ? "ulaw" : codec.replaceFirst("^pcm_", "");
  }

  /** The narrowest format that holds the source's samples exactly. */
  private static PcmFormat formatFor(FfmpegLog.Audio source, boolean lossy, PcmFormat wide)
      throws IOException {
    String kind = source.sampleFormat().replaceFirst("p$", "");
    int bits =
        switch (kind) {
          case "u8" -> Byte.SIZE;
          case "s16" -> Short.SIZE;
          case "s32" -> source.bits() > 0 && source.bits() <= 24 ? 24 : Integer.SIZE;
          case "flt" -> Float.SIZE;
          default -> lossy ? Float.SIZE : Double.SIZE;
        };
    boolean integers = kind.matches("u8|s16|s32");
    PcmFormat.Encoding encoding = integers ? PcmFormat.Encoding.SIGNED : PcmFormat.Encoding.FLOAT;
    return DecodedAudio.format(encoding, wide.rate(), bits, wide.channels())
        .withOrder(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  protected @Nullable ByteBuffer nextBlock() throws IOException {
    int count = doubles.readNBytes(wide, 0, wide.length) / Double.BYTES;
    if (count == 0) {
      checkEnd();
      return null;
    }
    ByteBuffer from = ByteBuffer.wrap(wide).order(ByteOrder.LITTLE_ENDIAN);
    narrow.clear();
    for (int left = count; left > 0; left--) {
      put(from.getDouble());
    }
    samples += count;
    ByteSource bytes = in.bytes();
    if (bytes.canSeek() && log.statedSeconds() > 0) {
      // Progress is read from the input's position, which ffmpeg does not move.
      bytes.seek((long) (bytes.size() * Math.min(1, seconds() / log.statedSeconds())));
    }
    return narrow.flip();
  }

  private void put(double sample) {
    if (format.encoding() == PcmFormat.Encoding.SIGNED) {
      int leftJustified = (int) (sample * 0x1p31);
      for (int shift = Integer.SIZE - format.bits(); shift < Integer.SIZE; shift += Byte.SIZE) {
        narrow.put((byte) (leftJustified >> shift));
      }
    } else if (format.bits() == Float.SIZE) {
      narrow.putFloat((float) sample);
    } else {
      narrow.putDouble(sample);
    }
  }

  private double seconds() {
    return (double) samples / format.channels() / format.rate();
  }

  /** ffmpeg has exited with 0, which does not yet mean that all was well. */
  private void checkEnd() throws IOException {
    boolean complained = !log.complaints().isEmpty();
    if (samples == 0 && (complained || log.statedSeconds() > 0)) {
      throw noAudio(log);
    } else if (complained) {
      in.warn("audio may be missing, since ffmpeg reports: " + log.complaints());
    }
    if (seconds() < log.statedSeconds() - SLACK_SECONDS) {
      in.warn(
          String.format(
              Locale.ROOT,
              "truncated: ffmpeg gave %.2f of %.2f seconds",
              seconds(),
              log.statedSeconds()));
    }
    if (log.changedFormat()) {
      in.warn("its rate or channels change in mid-file; ffmpeg converted the rest to the first");
    }
  }
}
