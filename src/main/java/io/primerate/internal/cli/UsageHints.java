package io.primerate.internal.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Says what a wrong command line probably meant. */
final class UsageHints {
  /** What users of SoX and ffmpeg type, and what it is here. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("-ar", "--rate"),
          Map.entry("-ac", "--channels"),
          Map.entry("-y", "--force"),
          Map.entry("-n", "--skip-existing"),
          Map.entry("-G", "--guard"),
          Map.entry("-ss", "--start"),
          Map.entry("--mono", "--channels mono"),
          Map.entry("--stereo", "--channels stereo"),
          Map.entry("--samplerate", "--rate"),
          Map.entry("--sample-rate", "--rate"),
          Map.entry("--overwrite", "--force"));

  private UsageHints() {}

  /** The message for a command line that could not be parsed. */
  static String explain(ParameterException wrong, String... arguments) {
    CommandSpec command = wrong.getCommandLine().getCommandSpec();
    Set<String> commands = command.subcommands().keySet();
    String help = " (see '" + command.qualifiedName() + " --help')";
    for (String argument : arguments) {
      String word = argument.split("=", -1)[0];
      if (argument.equals("--")) {
        break;
      } else if (isUnknownFlag(word, command)) {
        String meant =
            FOREIGN.containsKey(word)
                ? FOREIGN.get(word)
                : nearest(word, command.optionsMap().keySet());
        if (meant != null) {
          return "there is no flag " + word + "; did you mean " + meant + "?" + help;
        }
      } else if (!commands.isEmpty() && !word.startsWith("-") && !commands.contains(word)) {
        String meant =
            word.contains(".") || word.contains("/") ? "convert " + word : nearest(word, commands);
        return "there is no command "
            + word
            + (meant == null ? "" : "; did you mean " + meant + "?")
            + help;
      }
    }
    return wrong.getMessage() + help;
  }

  /**
   * Whether a word looks like a flag that we lack. Short flags are not judged, since they may have
   * a value or other flags attached.
   */
  private static boolean isUnknownFlag(String word, CommandSpec command) {
    return (FOREIGN.containsKey(word) || word.matches("--?[a-zA-Z][a-zA-Z_-]{2,}"))
        && !command.optionsMap().containsKey(word);
  }

  /**
   * The known word that is fewest typing errors away, or that starts with the typed one; null if
   * none is near.
   */
  private static @Nullable String nearest(String typed, Set<String> known) {
    String bare = typed.toLowerCase(Locale.ROOT).replaceFirst("^-+", "");
    String best = null;
    int fewest = Math.max(2, bare.length() / 3) + 1;
    for (String candidate : known) {
      String name = candidate.replaceFirst("^-+", "");
      int slips =
          name.length() < 2
              ? fewest
              : Math.min(distance(bare, name), name.startsWith(bare) ? 2 : fewest);
      if (slips < fewest) {
        best = candidate;
        fewest = slips;
      }
    }
    return best;
  }

  /** The edit distance: how many letters have to be added, dropped, changed or swapped. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /**
   * Refuses a command such as {@code convert a.wav b.wav 16k}, where the last word would become an
   * output folder but is a value whose flag was forgotten.
   *
   * @param rateGiven whether there is a rate already, so that a folder may well be named after it
   */
  static void requireRealOutput(List<String> names, boolean rateGiven) {
    String last = names.get(names.size() - 1);
    if (names.size() < 3 || !isValue(last) || Files.isDirectory(FileNames.path(last))) {
      return;
    }
    String before = names.get(names.size() - 2);
    boolean bothValues = names.size() > 3 && isValue(before);
    if ((RateConverter.isRate(last) && !rateGiven) || !Files.exists(FileNames.path(before))) {
      String meant = (bothValues ? withFlag(before) + " " : "") + withFlag(last);
      throw new IllegalArgumentException(
          "did you mean " + meant + "? For a folder of that name, write " + last + "/");
    }
  }

  private static boolean isValue(String word) {
    return RateConverter.isRate(word) || word.equals("mono") || word.equals("stereo");
  }

  private static String withFlag(String value) {
    return value.matches("mono|stereo|[1-7]")
        ? "--channels " + value
        : "--rate " + RateConverter.meantBy(value);
  }
}
