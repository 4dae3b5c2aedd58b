package io.primerate.internal.cli.report;

import io.primerate.Plan;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows a tone through the stages of a plan, with every image that it leaves on the way.
 * Frequencies are fractions of the lower Nyquist frequency.
 *
 * <p>At a ratio that is not whole, one impulse response cannot show this. The converter's response
 * then depends on where the impulse falls, and all images of a frequency add up in its spectrum.
 */
public final class ToneTracer {
  /** How many images of a tone are followed on either side. Those further out are weaker. */
  private static final int IMAGES_EACH_WAY = 8;

  private static final double NEGLIGIBLE = 1e-13;

  /**
   * A sine in the output.
   *
   * @param image where it stood when it first folded, or else its frequency
   */
  public record Tone(double frequency, double image, double gain) {}

  private final List<StageResponse> stages = new ArrayList<>();
  private final boolean backwards;
  private final double inputRate;

  /**
   * With {@code backwards}, tones go from the output to the input, as in the transposed converter.
   */
  public ToneTracer(Plan plan, boolean backwards) {
    this.backwards = backwards;
    plan.stages()
        .forEach(stage -> stages.add(backwards ? 0 : stages.size(), new StageResponse(stage)));
    inputRate =
        2 * (backwards ? plan.outputRate() : plan.inputRate()) / MeasuredDesign.lowRate(plan);
  }

  /** The work of one call of {@link #trace}, roughly. */
  public double cost() {
    return stages.stream()
        .mapToDouble(stage -> 4.0 * Math.min(stage.highest(), IMAGES_EACH_WAY) * stage.length())
        .sum();
  }

  /** What a tone of unit level becomes. */
  public List<Tone> trace(double frequency) {
    List<Tone> tones = List.of(new Tone(frequency, frequency, 1));
    double rate = inputRate;
    for (StageResponse stage : stages) {
      double nextRate = backwards ? rate / stage.ratio() : rate * stage.ratio();
      List<Tone> next = new ArrayList<>();
      for (Tone tone : tones) {
        addImages(tone, stage, rate, nextRate, next);
      }
      tones = next;
      rate = nextRate;
    }
    return tones;
  }

  private void addImages(
      Tone tone, StageResponse stage, double rate, double nextRate, List<Tone> images) {
    double ownInputRate = backwards ? nextRate : rate;
    double highest = stage.highest() * ownInputRate;
    for (int k = -IMAGES_EACH_WAY; k <= IMAGES_EACH_WAY; k++) {
      double signed = tone.frequency + k * rate;
      double image = Math.abs(signed);
      double gain =
          signed <= highest && signed > -highest ? tone.gain * stage.gain(image / ownInputRate) : 0;
      if (gain > NEGLIGIBLE) {
        double folded = Math.abs(Math.IEEEremainder(image, nextRate));
        images.add(new Tone(folded, tone.image == tone.frequency ? image : tone.image, gain));
      }
    }
  }
}
