package io.primerate.bench;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Fused multiply-adds on registers, in enough chains to hide their latency. */
@State(Scope.Thread)
public class PeakBenchmark {
  /** Multiply-adds of one call. */
  static final int PRODUCTS = 10 << 16;

  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  private final float[] values = new float[64];

  /** The timed work. */
  @Benchmark
  public float[] run() {
    FloatVector x = FloatVector.fromArray(SPECIES, values, 10);
    FloatVector sum0 = FloatVector.fromArray(SPECIES, values, 0);
    FloatVector sum1 = FloatVector.fromArray(SPECIES, values, 1);
    FloatVector sum2 = FloatVector.fromArray(SPECIES, values, 2);
    FloatVector sum3 = FloatVector.fromArray(SPECIES, values, 3);
    FloatVector sum4 = FloatVector.fromArray(SPECIES, values, 4);
    FloatVector sum5 = FloatVector.fromArray(SPECIES, values, 5);
    FloatVector sum6 = FloatVector.fromArray(SPECIES, values, 6);
    FloatVector sum7 = FloatVector.fromArray(SPECIES, values, 7);
    FloatVector sum8 = FloatVector.fromArray(SPECIES, values, 8);
    FloatVector sum9 = FloatVector.fromArray(SPECIES, values, 9);
    for (int i = 0; i < PRODUCTS / 10 / SPECIES.length(); i++) {
      sum0 = x.fma(x, sum0);
      sum1 = x.fma(x, sum1);
      sum2 = x.fma(x, sum2);
      sum3 = x.fma(x, sum3);
      sum4 = x.fma(x, sum4);
      sum5 = x.fma(x, sum5);
      sum6 = x.fma(x, sum6);
      sum7 = x.fma(x, sum7);
      sum8 = x.fma(x, sum8);
      sum9 = x.fma(x, sum9);
    }
    sum0.add(sum1).add(sum2).add(sum3).add(sum4).intoArray(values, 32);
    sum5.add(sum6).add(sum7).add(sum8).add(sum9).intoArray(values, 48);
    return values;
  }
}
