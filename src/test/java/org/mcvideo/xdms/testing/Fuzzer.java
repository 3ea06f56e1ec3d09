package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Feeds one parser with made-up input. {@code src/test/fuzz/run} finds it by its name. */
public abstract class Fuzzer {
  private static Fuzzer running;

  /** Where the run keeps its inputs, and the only place where a fuzzer may use files. */
  protected Path folder;

  /** Good inputs to start from. */
  protected abstract Stream<byte[]> seeds() throws Exception;

  /** Pieces of the grammar that are worth inserting, with a space between them. */
  protected abstract String words();

  /** Tries one input. It catches the parser's refusal, and whatever it throws is a find. */
  protected abstract void check(byte[] input) throws Exception;

  protected static Stream<byte[]> utf8(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(UTF_8));
  }

  /** Jazzer calls this first, with the fuzzer's class and its folder. */
  public static void fuzzerInitialize(String[] arguments) throws Exception {
    running = (Fuzzer) Class.forName(arguments[0]).getConstructor().newInstance();
    running.folder = Path.of(arguments[1]);
    for (byte[] seed : running.seeds().toList()) {
      Files.write(running.folder.resolve("corpus/seed" + Arrays.hashCode(seed)), seed);
      // Loads and instruments the classes here, where it does not count as a hang.
      running.check(seed);
    }
    HexFormat escaped = HexFormat.of().withPrefix("\\x");
    Files.write(
        running.folder.resolve("words"),
        utf8(running.words().split(" ")).map(word -> '"' + escaped.formatHex(word) + '"').toList());
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    running.check(input);
  }
}
