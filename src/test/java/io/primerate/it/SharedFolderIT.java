package io.primerate.it;

import static io.primerate.testing.Programs.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import io.primerate.testing.Programs;
import io.primerate.testing.Programs.Result;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command line among other processes, signals, redirections and locales. */
@EnabledOnOs(OS.LINUX)
class SharedFolderIT {
  @TempDir Path folder;

  /** Runs a script that has a.wav, our command as $P, and {@code await CONDITION}. */
  private Result shell(String script) {
    String start =
        """
        set -e; cp "$SPEECH" a.wav; mkdir tmp; ln -s "$JAVA" java; ln -s "$JAR" p.jar
        P="./java -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Djava.io.tmpdir=tmp -jar p.jar"
        await() { n=0; until eval "$1"; do sleep 0.05; n=$((n + 1)); test $n -lt 1200; done; }
        """;
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", start + script);
    builder.environment().put("JAVA", JAVA.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAR", Jars.ALL.toString());
    builder.environment().put("LAUNCHER", Jars.LAUNCHER.toString());
    builder.environment().put("SPEECH", Path.of("examples/speech.wav").toAbsolutePath().toString());
    return Programs.run(builder.directory(folder.toFile()), new byte[0]).succeeded();
  }

  @Test
  void aLiveTemporaryFileStaysAndAKilledRunsGoes() {
    shell(
        """
        mkdir out; mkfifo one two; parts() { ls -A out | grep -c part || true; }
        $P convert one out/a.wav --skip-existing & live=$!
        $P convert two out/b.wav & killed=$!
        exec 3>one 4>two; head -c 20000 a.wav >&3; head -c 20000 a.wav >&4
        await 'test $(parts) = 2'; kill -9 $killed; wait $killed || true
        $P convert a.wav out/ --skip-existing; test $(parts) = 1
        cp out/a.wav first.wav; exec 3>&-; wait $live; cmp first.wav out/a.wav
        """);
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a.wav");
  }

  @Test
  void aStuckFfmpegDiesWithUs() {
    shell(
        """
        mkdir bin; printf '#!/bin/sh\\necho $$ >%s/pid; exec sleep 100\\n' "$PWD" >bin/ffmpeg
        chmod +x bin/ffmpeg; printf caff >a.caf
        for command in 'convert a.caf b.wav' 'info a.caf'; do
          PATH=$PWD/bin:$PATH $P $command & run=$!
          await 'test -s pid'; kill $run; wait $run || true
          test ! -e /proc/$(cat pid); rm pid
        done
        """);
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  void anOutputIsNotAppendedToItsInput() {
    Result result =
        shell(
            """
            ln a.wav hard.wav; ln -s a.wav soft.wav
            $P convert soft.wav - >>hard.wav || echo $?
            $P convert - - <a.wav >>soft.wav || echo $?
            cmp a.wav "$SPEECH"
            """);
    assertThat(result.text()).isEqualTo("1\n1\n");
    assertThat(result.errors()).hasLineCount(2).contains("same file");
  }

  @Test
  void aNameIsKeptExactlyOrRefused() {
    Result result =
        shell(
            """
            trap 'rm -rf ./*' EXIT; latin=$(printf 'caf\\351'); mkdir in; cp a.wav in/$latin.wav
            for locale in C C.UTF-8; do
              LC_ALL=$locale $P convert a.wav $latin.wav || echo $?
              LC_ALL=$locale $P convert in $locale --type au; test -s $locale/$latin.au
            done
            printf -- '-jar p.jar convert a.wav caf\\303\\251.wav' >words
            LC_ALL=C ./java @words || echo $?
            ls | grep -c caf || true
            """);
    assertThat(result.text()).isEqualTo("2\n2\n2\n0\n");
    assertThat(result.errors()).hasLineCount(3).contains("the locale cannot spell");
  }

  @Test
  void aDamagedClassCacheIsMadeAgain() {
    Result result =
        shell(
            """
            export XDG_CACHE_HOME=$PWD/cache; "$LAUNCHER" convert a.wav b.wav
            archive=$(ls cache/primerate/*.jsa); chmod u+w $archive
            dd if=/dev/zero of=$archive bs=64k seek=1 count=150 conv=notrunc status=none
            damaged=$(cksum <$archive); "$LAUNCHER" convert a.wav c.wav
            cmp b.wav c.wav; test -s $archive; test "$damaged" != "$(cksum <$archive)"
            """);
    assertThat(result.text() + result.errors()).isEmpty();
  }
}
