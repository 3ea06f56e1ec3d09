package org.mcvideo.xdms.http;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.http.HttpTester;
import org.eclipse.jetty.util.BufferUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderDeadlineTest {
  private static final Duration ALREADY_OVER = Duration.ofNanos(-1);

  @Test
  void unfinishedHeadersAreLate() {
    HttpParser parser = new HttpParser(new HttpTester.Request());
    parser.parseNext(BufferUtil.toBuffer("GET / HTTP/1.1\r\nHost: a\r\n"));
    assertTrue(HeaderDeadline.isLate(parser, ALREADY_OVER));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void requestThatEndsDuringTheCheckIsNotLate(int endsAfterRead) {
    HttpParser parser =
        new HttpParser(new HttpTester.Request()) {
          private int reads = Integer.MIN_VALUE;

          @Override
          public boolean parseNext(ByteBuffer buffer) {
            boolean handled = super.parseNext(buffer);
            reads = 0;
            return handled;
          }

          @Override
          public long getBeginNanoTime() {
            return read(super.getBeginNanoTime());
          }

          @Override
          public boolean inHeaderState() {
            return read(super.inHeaderState());
          }

          @Override
          public boolean isStart() {
            return read(super.isStart());
          }

          private <T> T read(T value) {
            if (++reads == endsAfterRead) {
              reset();
            }
            return value;
          }
        };
    parser.parseNext(BufferUtil.toBuffer("GET / HTTP/1.1\r\nHost: a\r\n\r\n"));
    assertFalse(HeaderDeadline.isLate(parser, ALREADY_OVER));
  }
}
