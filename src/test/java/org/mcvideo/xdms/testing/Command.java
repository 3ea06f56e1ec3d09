package org.mcvideo.xdms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.mcvideo.xdms.cli.Main;
import org.slf4j.LoggerFactory;

/** One run of the xdms command, in this JVM. */
public record Command(int status, String out, String err) {
  public static Command run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    // serve turns the logs up for the whole JVM, and would fill the output of all later tests.
    Stream.of("org.mcvideo.xdms", "audit")
        .forEach(
            name -> ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(name)).setLevel(null));
    return new Command(status, out.toString(), err.toString());
  }

  /** Asserts success, and returns what was printed. */
  public String succeeds() {
    assertThat(status).as(out + err).isZero();
    return out;
  }

  /** Asserts failure with one sentence, and no stack trace. */
  public void failsSaying(String... parts) {
    assertThat(status).as(out + err).isEqualTo(1);
    assertThat(err).contains(parts).hasLineCount(1);
  }
}
