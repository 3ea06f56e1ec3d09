package org.mcvideo.xdms.cli;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.List;
import java.util.Locale;
import org.slf4j.event.KeyValuePair;

/** One event on one line, as text or as JSON. Whatever a caller sent is escaped, and stays text. */
final class LogLayout extends LayoutBase<ILoggingEvent> {
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private final boolean json;

  LogLayout(boolean json) {
    this.json = json;
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    String logger = event.getLoggerName().substring(event.getLoggerName().lastIndexOf('.') + 1);
    StringBuilder line = new StringBuilder(256);
    if (json) {
      line.append("{\"time\":\"").append(TIME.format(event.getInstant())).append('"');
      field(line, "level", event.getLevel());
      field(line, "logger", logger);
      field(line, "message", event.getFormattedMessage());
    } else {
      line.append(TIME.format(event.getInstant()))
          .append(' ')
          .append(event.getLevel())
          .append(' ')
          .append(logger)
          .append(": ");
      escape(line, event.getFormattedMessage());
    }
    for (KeyValuePair pair :
        requireNonNullElse(event.getKeyValuePairs(), List.<KeyValuePair>of())) {
      field(line, pair.key, pair.value);
    }
    if (event.getThrowableProxy() != null) {
      field(line, "exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
    return line.append(json ? "}\n" : "\n").toString();
  }

  private void field(StringBuilder line, String key, Object value) {
    line.append(json ? ",\"" + key + "\":" : " " + key + "=");
    if (value instanceof Number) {
      line.append(value);
    } else {
      escape(line.append('"'), value);
      line.append('"');
    }
  }

  private static void escape(StringBuilder line, Object value) {
    JsonStringEncoder.getInstance().quoteAsString(String.valueOf(value), line);
  }
}
