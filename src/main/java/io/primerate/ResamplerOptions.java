package io.primerate;

import io.primerate.internal.engine.kernel.choice.Kernels;
import io.primerate.internal.engine.pcm.Mix;
import io.primerate.internal.engine.plan.Limits;
import io.primerate.internal.engine.plan.Specification;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to convert. Immutable: each {@code with} method returns new options, and throws {@link
 * IllegalArgumentException} for a value out of range. What is not set follows the {@link Quality}.
 * Options are serialised as their {@linkplain #toProperties properties}.
 */
public final class ResamplerOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private static final ResamplerOptions DEFAULTS = new ResamplerOptions(Collections.emptyMap());

  /** Found in the formats that we return, which are valid targets too. */
  private static final String PLAN = Option.PREFIX + "plan";

  private final transient Map<Option, Object> values;

  /** The serial form: keys and values as text, in turn. Reading it checks them as any others. */
  private static final class Serial implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] words;

    Serial(Map<String, Object> properties) {
      words = new String[2 * properties.size()];
      int at = 0;
      for (Map.Entry<String, Object> entry : properties.entrySet()) {
        words[at++] = entry.getKey();
        words[at++] = entry.getValue().toString();
      }
    }

    private Object readResolve() throws InvalidObjectException {
      Map<String, String> properties = new HashMap<>();
      for (int at = 0; at + 1 < words.length; at += 2) {
        properties.put(words[at], words[at + 1]);
      }
      try {
        return DEFAULTS.withProperties(properties);
      } catch (IllegalArgumentException e) {
        throw (InvalidObjectException) new InvalidObjectException(e.getMessage()).initCause(e);
      }
    }
  }

  private ResamplerOptions(Map<Option, Object> values) {
    this.values = values;
  }

  /** {@return {@link Quality#HIGH}, the planner's structure and no dither} */
  public static ResamplerOptions defaults() {
    return DEFAULTS;
  }

  /** {@return these options with another preset} */
  public ResamplerOptions withQuality(Quality quality) {
    return with(Option.QUALITY, Objects.requireNonNull(quality));
  }

  /** {@return these options with the stopband edge moved} */
  public ResamplerOptions withAliasing(Aliasing aliasing) {
    return with(Option.ALIASING, Objects.requireNonNull(aliasing));
  }

  /** {@return these options with another structure} */
  public ResamplerOptions withStructure(Structure structure) {
    return with(Option.STRUCTURE, Objects.requireNonNull(structure));
  }

  /** {@return these options with another dither, for integer output} */
  public ResamplerOptions withDither(Dither dither) {
    return with(Option.DITHER, Objects.requireNonNull(dither));
  }

  /**
   * {@return these options with a passband edge, from 0.05 to 0.995 of the lower Nyquist frequency}
   */
  public ResamplerOptions withPassband(double fraction) {
    return with(Option.PASSBAND, fraction);
  }

  /**
   * {@return these options with an attenuation, from 20 to 220 dB} It bounds all unwanted output
   * together. With a ripple and a structure set as well, the three are a textbook filter
   * specification, and it bounds each alias or image alone.
   */
  public ResamplerOptions withAttenuation(double decibels) {
    return with(Option.ATTENUATION, decibels);
  }

  /** {@return these options with a passband ripple, from 0.0000001 to 3 dB peak to peak} */
  public ResamplerOptions withRipple(double decibels) {
    return with(Option.RIPPLE, decibels);
  }

  /** {@return these options with a gain, from -120 to 120 dB} It is applied before any rounding. */
  public ResamplerOptions withGain(double decibels) {
    return with(Option.GAIN, decibels);
  }

  /**
   * {@return these options with a mix in place of the usual one}
   *
   * @param rows one for each output channel, with a weight for each input channel
   */
  public ResamplerOptions withMix(double[]... rows) {
    return with(Option.MIX, Objects.requireNonNull(rows));
  }

  /** {@return these options with something else beyond the ends of the signal} */
  public ResamplerOptions withEdges(Edges edges) {
    return with(Option.EDGES, Objects.requireNonNull(edges));
  }

  /** {@return these options with another phase response} */
  public ResamplerOptions withPhase(Phase phase) {
    return with(Option.PHASE, Objects.requireNonNull(phase));
  }

  /** {@return these options with the delay taken out, or left in as silence} */
  public ResamplerOptions withDelay(Delay delay) {
    return with(Option.DELAY, Objects.requireNonNull(delay));
  }

  /** {@return these options with short blocks for a low delay, or long ones for speed} */
  public ResamplerOptions withBlocks(Blocks blocks) {
    return with(Option.BLOCKS, Objects.requireNonNull(blocks));
  }

  /**
   * {@return these options, overridden by a map's {@code primerate.} keys} Values are typed objects
   * or strings, in any letter case. Keys without the prefix are passed over.
   *
   * @throws IllegalArgumentException for an unknown key or a wrong value, with the valid choices
   */
  public ResamplerOptions withProperties(Map<?, ?> properties) {
    ResamplerOptions options = this;
    for (Map.Entry<?, ?> entry : properties.entrySet()) {
      if (entry.getKey() instanceof String name && SystemProperties.isOurs(name)) {
        String key = name.toLowerCase(Locale.ROOT);
        if (key.equals(Kernels.PROPERTY)) {
          Kernels.requireValidProperty();
        } else if (!key.equals(PLAN)) {
          options = options.with(Option.forKey(key), entry.getValue());
        }
      }
    }
    return options;
  }

  /**
   * {@return these options, overridden by the system properties that name an option} Other keys
   * with our prefix are passed over, since a build may well set {@code primerate.version}.
   *
   * @throws IllegalArgumentException for a wrong value, with the valid choices
   */
  public ResamplerOptions withSystemProperties() {
    Kernels.requireValidProperty();
    return withProperties(SystemProperties.read());
  }

  /** {@return what was set, as properties for a target {@code AudioFormat}} */
  public Map<String, Object> toProperties() {
    Map<String, Object> properties = new TreeMap<>();
    for (Map.Entry<Option, Object> entry : values.entrySet()) {
      Object value = entry.getValue();
      properties.put(
          entry.getKey().key(), value instanceof Enum<?> choice ? Option.spelling(choice) : value);
    }
    return Collections.unmodifiableMap(properties);
  }

  /** {@return the preset} */
  public Quality quality() {
    return (Quality) values.getOrDefault(Option.QUALITY, Quality.HIGH);
  }

  /** {@return what may alias: the preset's choice, unless another was set} */
  public Aliasing aliasing() {
    return (Aliasing) values.getOrDefault(Option.ALIASING, quality().aliasing);
  }

  /** {@return the structure that was asked for} */
  public Structure structure() {
    return (Structure) values.getOrDefault(Option.STRUCTURE, Structure.AUTO);
  }

  /** {@return the passband edge: the preset's, unless another was set} */
  public double passband() {
    return (Double) values.getOrDefault(Option.PASSBAND, quality().passband);
  }

  /** {@return the attenuation in dB: the preset's, unless another was set} */
  public double attenuation() {
    return (Double) values.getOrDefault(Option.ATTENUATION, quality().attenuationDb);
  }

  /** {@return the ripple in dB from peak to peak: the preset's, unless another was set} */
  public double ripple() {
    return (Double) values.getOrDefault(Option.RIPPLE, quality().rippleDb);
  }

  /** {@return the gain in dB} */
  public double gain() {
    return (Double) values.getOrDefault(Option.GAIN, 0.0);
  }

  /** {@return what lies beyond the ends of the signal} */
  public Edges edges() {
    return (Edges) values.getOrDefault(Option.EDGES, Edges.SILENCE);
  }

  /** {@return the phase response} */
  public Phase phase() {
    return (Phase) values.getOrDefault(Option.PHASE, Phase.LINEAR);
  }

  /** {@return what becomes of the delay} */
  public Delay delay() {
    return (Delay) values.getOrDefault(Option.DELAY, Delay.REMOVED);
  }

  /** {@return the blocks: long for {@link Quality#BEST} and else short, unless others were set} */
  public Blocks blocks() {
    Blocks usual = quality() == Quality.BEST ? Blocks.LONG : Blocks.SHORT;
    return (Blocks) values.getOrDefault(Option.BLOCKS, usual);
  }

  /** These options for live audio, which only gets long blocks by asking for them. */
  ResamplerOptions live() {
    return values.containsKey(Option.BLOCKS) ? this : withBlocks(Blocks.SHORT);
  }

  /** {@return the rows of the mix in a new array, or no rows for the usual mix} */
  public double[][] mix() {
    double[][] rows = matrix();
    return rows == null ? new double[0][] : rows;
  }

  /** {@return the dither for integer output} */
  public Dither dither() {
    return (Dither) values.getOrDefault(Option.DITHER, Dither.NONE);
  }

  /** {@return the rows of the mix, or if there is none, the number of input channels} */
  public int outputChannels(int inputChannels) {
    double[][] rows = matrix();
    return rows == null ? inputChannels : rows.length;
  }

  private double @Nullable [][] matrix() {
    return values.get(Option.MIX) instanceof String text ? MixMatrix.parse(text) : null;
  }

  /** The mix between these channels, with the gain. */
  Mix mixBetween(int inputs, int outputs) {
    if (areDefaults()) {
      return Mix.between(inputs, outputs);
    }
    double[][] rows = matrix();
    if (rows != null && (rows.length != outputs || rows[0].length != inputs)) {
      throw Limits.refusal(
          "%s has %s rows of %s weights, but from %s channels to %s it needs %5$s rows of %4$s",
          Option.MIX.key(), rows.length, rows[0].length, inputs, outputs);
    }
    Mix mix = rows == null ? Mix.between(inputs, outputs) : Mix.of(rows);
    return values.get(Option.GAIN) instanceof Double decibels
        ? mix.times(StrictMath.pow(10, decibels / 20))
        : mix;
  }

  /** Whether nothing was set. Asking first spares a new JVM the classes of the options. */
  boolean areDefaults() {
    return values.isEmpty();
  }

  Specification specification() {
    if (areDefaults()) {
      return Specification.DEFAULT;
    }
    boolean textbook =
        structure() != Structure.AUTO
            && values.containsKey(Option.ATTENUATION)
            && values.containsKey(Option.RIPPLE);
    return new Specification(
        passband(),
        aliasing() == Aliasing.NONE ? 1 : 2 - passband(),
        ripple(),
        attenuation(),
        !textbook,
        structure().inEngine,
        phase() == Phase.MINIMUM,
        Quality.anyHas(passband(), ripple(), attenuation()),
        aliasing() == Aliasing.NONE && blocks() == Blocks.LONG);
  }

  private ResamplerOptions with(Option option, @Nullable Object value) {
    Map<Option, Object> changed = new HashMap<>(values);
    changed.put(option, option.parse(value));
    return new ResamplerOptions(changed);
  }

  private Object writeReplace() {
    return new Serial(toProperties());
  }

  @SuppressWarnings("UnusedVariable")
  private void readObject(ObjectInputStream stream) throws InvalidObjectException {
    throw new InvalidObjectException("options are only read in their serial form");
  }

  @Override
  @SuppressWarnings("exports") // users need not have the annotation
  public boolean equals(@Nullable Object other) {
    return other instanceof ResamplerOptions options && values.equals(options.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return toProperties().toString();
  }
}
