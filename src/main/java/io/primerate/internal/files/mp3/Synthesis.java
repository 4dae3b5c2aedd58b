package io.primerate.internal.files.mp3;

import java.util.Arrays;

/** The filter bank that all layers end in. It turns one value of each subband into 32 samples. */
final class Synthesis {
  static final int SUBBANDS = 32;

  /** Each sample is made of the values of so many calls. */
  private static final int TAPS = 16;

  /**
   * The symmetric low-pass filter of ISO/IEC 11172-3, up to its middle, in units of 2^-16. The
   * standard gives it as a table, and has no formula for it.
   */
  private static final int[] LOW_PASS = {
    0, -1, -1, -1, -1, -1, -1, -2, -2, -2, -2, -3, -3, -4, -4, -5, -5, -6, -7, -7, -8, -9, -10, -11,
    -13, -14, -16, -17, -19, -21, -24, -26, -29, -31, -35, -38, -41, -45, -49, -53, -58, -63, -68,
    -73, -79, -85, -91, -97, -104, -111, -117, -125, -132, -139, -147, -154, -161, -169, -176, -183,
    -190, -196, -202, -208, -213, -218, -222, -225, -227, -228, -228, -227, -224, -221, -215, -208,
    -200, -189, -177, -163, -146, -127, -106, -83, -57, -29, 2, 36, 72, 111, 153, 197, 244, 294,
    347, 401, 459, 519, 581, 645, 711, 779, 848, 919, 991, 1064, 1137, 1210, 1283, 1356, 1428, 1498,
    1567, 1634, 1698, 1759, 1817, 1870, 1919, 1962, 2001, 2032, 2057, 2075, 2085, 2087, 2080, 2063,
    2037, 2000, 1952, 1893, 1822, 1739, 1644, 1535, 1414, 1280, 1131, 970, 794, 605, 402, 185, -45,
    -288, -545, -814, -1095, -1388, -1692, -2006, -2330, -2663, -3004, -3351, -3705, -4063, -4425,
    -4788, -5153, -5517, -5879, -6237, -6589, -6935, -7271, -7597, -7910, -8209, -8491, -8755,
    -8998, -9219, -9416, -9585, -9727, -9838, -9916, -9959, -9966, -9935, -9863, -9750, -9592,
    -9389, -9139, -8840, -8492, -8092, -7640, -7134, -6574, -5959, -5288, -4561, -3776, -2935,
    -2037, -1082, -70, 998, 2122, 3300, 4533, 5818, 7154, 8540, 9975, 11455, 12980, 14548, 16155,
    17799, 19478, 21189, 22929, 24694, 26482, 28289, 30112, 31947, 33791, 35640, 37489, 39336,
    41176, 43006, 44821, 46617, 48390, 50137, 51853, 53534, 55178, 56778, 58333, 59838, 61289,
    62684, 64019, 65290, 66494, 67629, 68692, 69679, 70590, 71420, 72169, 72835, 73415, 73908,
    74313, 74630, 74856, 74992, 75038
  };

  private static final float[][] WINDOW = new float[TAPS][SUBBANDS];

  /** The factors of a cosine transform of n points start at index n / 2. */
  private static final float[] SECANTS = new float[SUBBANDS];

  static {
    for (int at = 0; at < TAPS * SUBBANDS; at++) {
      float value = LOW_PASS[Math.min(at, TAPS * SUBBANDS - at)] / 65_536f;
      WINDOW[at / SUBBANDS][at % SUBBANDS] = at / (2 * SUBBANDS) % 2 == 0 ? value : -value;
    }
    for (int at = 1; at < SUBBANDS; at++) {
      int half = Integer.highestOneBit(at);
      SECANTS[at] = (float) (0.5 / StrictMath.cos(Math.PI * (at - half + 0.5) / (2 * half)));
    }
  }

  /** What each of the latest calls gives to the even and to the odd taps, in rings. */
  private final float[][] evenHistory = new float[TAPS][SUBBANDS];

  private final float[][] oddHistory = new float[TAPS][SUBBANDS];
  private final float[] scratch = new float[SUBBANDS];
  private int newest;

  /** Replaces the values of the subbands with the next samples. */
  void run(float[] values) {
    cosineTransform(values, scratch, 0, SUBBANDS);
    newest = (newest + TAPS - 1) % TAPS;
    float[] even = evenHistory[newest];
    float[] odd = oddHistory[newest];
    // The standard's 64 cosine sums are these 32, mirrored. The one in even[16] is always 0.
    int middle = SUBBANDS / 2;
    for (int i = 0; i < middle; i++) {
      even[i] = values[middle + i];
      odd[i] = -values[middle - i];
      odd[middle + i] = -values[i];
    }
    for (int i = 1; i < middle; i++) {
      even[SUBBANDS - i] = -even[i];
    }
    Arrays.fill(values, 0);
    for (int tap = 0; tap < TAPS; tap += 4) {
      addFourTaps(values, tap);
    }
  }

  private void addFourTaps(float[] sums, int tap) {
    float[] a = evenHistory[(newest + tap) % TAPS];
    float[] b = oddHistory[(newest + tap + 1) % TAPS];
    float[] c = evenHistory[(newest + tap + 2) % TAPS];
    float[] d = oddHistory[(newest + tap + 3) % TAPS];
    float[] forA = WINDOW[tap];
    float[] forB = WINDOW[tap + 1];
    float[] forC = WINDOW[tap + 2];
    float[] forD = WINDOW[tap + 3];
    for (int i = 0; i < SUBBANDS; i++) {
      sums[i] += a[i] * forA[i] + b[i] * forB[i] + c[i] * forC[i] + d[i] * forD[i];
    }
  }

  /** A DCT-II in place, by Lee's method of two transforms of half the size. */
  private static void cosineTransform(float[] values, float[] scratch, int from, int size) {
    if (size == 4) {
      fourPoints(values, from);
      return;
    }
    int half = size / 2;
    for (int i = 0; i < half; i++) {
      float low = values[from + i];
      float high = values[from + size - 1 - i];
      scratch[from + i] = low + high;
      scratch[from + half + i] = (low - high) * SECANTS[half + i];
    }
    cosineTransform(scratch, values, from, half);
    cosineTransform(scratch, values, from + half, half);
    float above = 0;
    for (int i = half - 1; i >= 0; i--) {
      values[from + 2 * i] = scratch[from + i];
      values[from + 2 * i + 1] = scratch[from + half + i] + above;
      above = scratch[from + half + i];
    }
  }

  private static void fourPoints(float[] values, int from) {
    float outerSum = values[from] + values[from + 3];
    float innerSum = values[from + 1] + values[from + 2];
    float outerDifference = (values[from] - values[from + 3]) * SECANTS[2];
    float innerDifference = (values[from + 1] - values[from + 2]) * SECANTS[3];
    float last = (outerDifference - innerDifference) * SECANTS[1];
    values[from] = outerSum + innerSum;
    values[from + 1] = outerDifference + innerDifference + last;
    values[from + 2] = (outerSum - innerSum) * SECANTS[1];
    values[from + 3] = last;
  }
}
