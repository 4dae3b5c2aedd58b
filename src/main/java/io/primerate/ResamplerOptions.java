package io.primerate;

import io.primerate.internal.kernel.KernelChoice;
import io.primerate.internal.plan.Specification;
import io.primerate.internal.plan.Topology;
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
 */
public final class ResamplerOptions {
  private static final ResamplerOptions DEFAULTS = new ResamplerOptions(Map.of());

  /** Found in the formats that we return, which are valid targets too. */
  private static final String PLAN = Option.PREFIX + "plan";

  private final Map<Option, Object> values;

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

  /**
   * {@return these options, overridden by a map's {@code primerate.} keys} Values are typed objects
   * or strings, in any letter case. Keys without the prefix are passed over.
   *
   * @throws IllegalArgumentException for an unknown key or a wrong value, with the valid choices
   */
  public ResamplerOptions withProperties(Map<?, ?> properties) {
    ResamplerOptions options = this;
    for (Map.Entry<?, ?> entry : properties.entrySet()) {
      if (entry.getKey() instanceof String name
          && name.regionMatches(true, 0, Option.PREFIX, 0, Option.PREFIX.length())) {
        String key = name.toLowerCase(Locale.ROOT);
        if (key.equals(KernelChoice.PROPERTY)) {
          KernelChoice.requireValidProperty();
        } else if (!key.equals(PLAN)) {
          options = options.with(Option.forKey(key), entry.getValue());
        }
      }
    }
    return options;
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

  /** {@return the dither for integer output} */
  public Dither dither() {
    return (Dither) values.getOrDefault(Option.DITHER, Dither.NONE);
  }

  Specification specification() {
    Quality quality = (Quality) values.getOrDefault(Option.QUALITY, Quality.HIGH);
    Structure structure = (Structure) values.getOrDefault(Option.STRUCTURE, Structure.AUTO);
    double passband = (Double) values.getOrDefault(Option.PASSBAND, quality.passband);
    boolean textbook =
        structure != Structure.AUTO
            && values.containsKey(Option.ATTENUATION)
            && values.containsKey(Option.RIPPLE);
    return new Specification(
        passband,
        values.getOrDefault(Option.ALIASING, quality.aliasing) == Aliasing.NONE ? 1 : 2 - passband,
        (Double) values.getOrDefault(Option.RIPPLE, quality.rippleDb),
        (Double) values.getOrDefault(Option.ATTENUATION, quality.attenuationDb),
        !textbook,
        Topology.valueOf(structure.name()));
  }

  private ResamplerOptions with(Option option, @Nullable Object value) {
    Map<Option, Object> changed = new HashMap<>(values);
    changed.put(option, option.parse(value));
    return new ResamplerOptions(changed);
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
