package org.mcvideo.xdms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.function.Supplier;
import org.mcvideo.xdms.config.LogSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets Logback up, in code because that starts faster than XML. Logs go to standard error. */
public final class Logging extends ContextAwareBase implements Configurator {
  @Override
  public ExecutionStatus configure(LoggerContext context) {
    // Libraries stay at WARN whatever the setting: at DEBUG, Jetty logs credentials.
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    // It logs a stack trace for each place that it tries. The store reports a failure in one line.
    context.getLogger("org.sqlite.SQLiteJDBCLoader").setLevel(Level.OFF);
    // It logs a stack trace for each broken connection, whose user gets that failure anyway.
    context.getLogger("com.zaxxer.hikari.pool.ProxyConnection").setLevel(Level.ERROR);
    writeToConsole(context, false);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  static void apply(LogSettings settings) {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    context.getLogger("org.mcvideo.xdms").setLevel(Level.toLevel(settings.level()));
    context.getLogger("audit").setLevel(Level.INFO);
    context.getLogger("access").setLevel(Level.INFO);
    writeToConsole(context, settings.json());
  }

  /** Runs the work with nothing logged, by any thread. */
  static <T> T muted(Supplier<T> work, LogSettings afterwards) {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    context.getLogger(Logger.ROOT_LOGGER_NAME).detachAndStopAllAppenders();
    try {
      return work.get();
    } finally {
      writeToConsole(context, afterwards.json());
    }
  }

  private static void writeToConsole(LoggerContext context, boolean json) {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(new LogLayout(json));
    encoder.setCharset(UTF_8);
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(context);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).detachAndStopAllAppenders();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
  }
}
