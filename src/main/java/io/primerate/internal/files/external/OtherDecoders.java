package io.primerate.internal.files.external;

import io.primerate.internal.files.io.ByteSource;
import io.primerate.internal.files.io.DecodedAudio;
import io.primerate.internal.files.io.FileFormat;
import io.primerate.internal.files.io.NoDecoder;
import io.primerate.internal.files.io.ReadContext;
import io.primerate.internal.files.tags.Metadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Offers one input that we cannot decode to Java Sound's decoders, and then to ffmpeg. */
public final class OtherDecoders {
  /** Telephone codecs that are stored without any header, so that only a name can tell them. */
  private static final List<String> HEADERLESS = List.of(".gsm", ".g722", ".g729", ".sln");

  /** So much of an unknown pipe is tried first, lest an endless one of no audio fill the disk. */
  private static final int TRIAL_BYTES = 1 << 18;

  private final FileFormat format;
  private final String description;
  private final boolean lacksCodecs;
  private final FileFormat wav;
  private final boolean hasJavaSound = JavaSoundReader.hasDecoders();
  private @Nullable IOException javaSoundFailure;

  /**
   * Prepares the offer.
   *
   * @param description how an error begins, such as "it is CAF"
   * @param lacksCodecs whether the format is one of ours, whose library is missing
   * @param wav our reader of WAV, in which ffmpeg sends its samples
   */
  public OtherDecoders(FileFormat format, String description, boolean lacksCodecs, FileFormat wav) {
    this.format = format;
    this.description = description;
    this.lacksCodecs = lacksCodecs;
    this.wav = wav;
  }

  /** Opens the audio that starts at the input's mark, or throws {@link NoDecoder}. */
  public DecodedAudio read(ReadContext in) throws IOException {
    ByteSource bytes = in.bytes();
    rewind(bytes);
    if (Playlists.isPlaylist(bytes)) {
      throw new NoDecoder("it is a playlist, and what that names is never opened", false, null);
    }
    boolean unknownPipe = !isRecognised() && !bytes.canSeek();
    // A stream needs no copy, and lets a live pipe be converted as it comes.
    DecodedAudio audio = hasJavaSound && (lacksCodecs || unknownPipe) ? readAsStream(in) : null;
    if (audio != null) {
      return audio;
    }
    Path ffmpeg = in.allowsFfmpeg() ? FfmpegProcess.find() : null;
    if (!hasJavaSound && ffmpeg == null) {
      throw unread(in);
    } else if (unknownPipe) {
      tryStart(in, ffmpeg);
    }
    bytes.forgetMark();
    return readAsFile(in, ffmpeg);
  }

  private boolean isRecognised() {
    return !format.equals(ExternalFormat.UNKNOWN);
  }

  private void rewind(ByteSource bytes) throws IOException {
    bytes.throwIfFailed();
    if (!bytes.returnToMark()) {
      throw new IOException(description + ", and its header is too long to be read from a pipe");
    }
  }

  private @Nullable DecodedAudio readAsStream(ReadContext in) throws IOException {
    long stated = format.statedFrames(in);
    rewind(in.bytes());
    DecodedAudio audio = null;
    try {
      audio = JavaSoundReader.ofStream(in, stated);
    } catch (IOException e) {
      javaSoundFailure = e;
    }
    if (audio == null) {
      rewind(in.bytes());
    }
    return audio;
  }

  /** Throws unless a decoder takes the start of a long pipe for audio. */
  private void tryStart(ReadContext in, @Nullable Path ffmpeg) throws IOException {
    byte[] start = new byte[TRIAL_BYTES];
    if (in.bytes().peek(TRIAL_BYTES).remaining() == TRIAL_BYTES) {
      in.bytes().peek(TRIAL_BYTES).get(start);
      ByteSource trial = new ByteSource(start);
      try {
        readAsFile(
            new ReadContext(trial, new Metadata(), new HashSet<>(), in.allowsFfmpeg()), ffmpeg);
      } finally {
        trial.release();
      }
    }
  }

  private DecodedAudio readAsFile(ReadContext in, @Nullable Path ffmpeg) throws IOException {
    LocalFile file = new LocalFile(suffixFor(in.bytes().path()));
    in.bytes().closeOnRelease(file);
    file.fill(in.bytes(), in.bytes().canSeek() ? Long.MAX_VALUE : in.mostCopiedBytes());
    DecodedAudio audio = null;
    try {
      audio = hasJavaSound ? JavaSoundReader.ofFile(file.path(), format, in) : null;
    } catch (IOException e) {
      javaSoundFailure = e;
    }
    if (audio == null) {
      if (ffmpeg == null) {
        throw unread(in);
      }
      audio = readWithFfmpeg(ffmpeg, file, in);
    }
    file.remove();
    return audio;
  }

  private DecodedAudio readWithFfmpeg(Path ffmpeg, LocalFile file, ReadContext in)
      throws IOException {
    try {
      return FfmpegReader.read(ffmpeg, file, wav, isRecognised(), in);
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw e;
      }
      String message = description + ", and " + e.getMessage();
      throw isRecognised() ? new IOException(message, e) : new NoDecoder(message, false, e);
    }
  }

  /** ffsampledsp refuses a file without an extension, so there is always one. */
  private String suffixFor(@Nullable Path path) {
    String name = isRecognised() ? "" : String.valueOf(path).toLowerCase(Locale.ROOT);
    return HEADERLESS.stream().filter(name::endsWith).findFirst().orElse(".audio");
  }

  private NoDecoder unread(ReadContext in) {
    String cause =
        javaSoundFailure != null
            ? ", and " + javaSoundFailure.getMessage()
            : lacksCodecs ? "" : ", and no decoder on the class path reads it";
    String remedy =
        (isRecognised() ? "; ffmpeg would read it" : "; ffmpeg might read it")
            + (in.allowsFfmpeg() ? ", but is not on the PATH" : ", but is switched off");
    return new NoDecoder(description + cause + remedy, lacksCodecs, javaSoundFailure);
  }
}
