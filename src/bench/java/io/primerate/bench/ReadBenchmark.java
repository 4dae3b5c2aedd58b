package io.primerate.bench;

import io.primerate.sound.Primerate;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One read of a running conversion, from bytes to bytes. */
@State(Scope.Thread)
public class ReadBenchmark {
  /** One of primerate, jdk, jdk-sinc, libresample4j, soxr-hq and soxr-vhq. */
  @Param("primerate")
  public String converter;

  /** Such as {@code quality=best}, with spaces between several. */
  @Param("quality=high")
  public String option;

  /** As {@link Work#parse} takes it. */
  @Param("48000:16000:f32:4096")
  public String job;

  interface Reader {
    long read() throws IOException;
  }

  private Reader reader;

  /** Opens the converter. */
  @Setup
  public void open() {
    Work work = Work.parse(job);
    reader =
        switch (converter) {
          case "soxr-hq" -> new Soxr(work, Soxr.HQ)::read;
          case "soxr-vhq" -> new Soxr(work, Soxr.VHQ)::read;
          case "libresample4j" -> new Libresample(work)::read;
          default ->
              work.kind() == Work.Kind.VARY ? new VaryingJob(work)::read : throughAudioSystem(work);
        };
  }

  private Reader throughAudioSystem(Work work) {
    boolean ours = converter.equals("primerate");
    Map<String, Object> properties = new HashMap<>();
    if (ours) {
      for (String each : option.split(" ")) {
        properties.put("primerate." + each.split("=")[0], each.split("=")[1]);
      }
    } else if (converter.equals("jdk-sinc")) {
      properties.put("interpolation", "sinc");
    }
    AudioFormat target = work.targetFormat(properties);
    AudioInputStream stream = open(target, work.source(), ours);
    byte[] buffer = work.buffer();
    return () -> stream.readNBytes(buffer, 0, buffer.length);
  }

  /** Hides Primerate from {@link AudioSystem} unless it is wanted, and checks who answered. */
  static AudioInputStream open(AudioFormat target, AudioInputStream source, boolean ours) {
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    thread.setContextClassLoader(ours ? loader : ClassLoader.getPlatformClassLoader());
    try {
      AudioInputStream stream = AudioSystem.getAudioInputStream(target, source);
      if ((stream.getFormat().getProperty(Primerate.PLAN) != null) != ours) {
        throw new IllegalStateException("the wrong converter answered");
      }
      return stream;
    } finally {
      thread.setContextClassLoader(loader);
    }
  }

  /** The timed work. */
  @Benchmark
  public long read() throws IOException {
    return reader.read();
  }
}
