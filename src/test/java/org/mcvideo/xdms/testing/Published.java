package org.mcvideo.xdms.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.SAXException;

/** Other people's schemas and samples, which lie beside the checkout and not in it. */
public final class Published {
  private Published() {}

  /** For a test that has more to check than these files allow, and so must not be skipped. */
  public static boolean isPresent() {
    return Files.isDirectory(Path.of("..", "shared"));
  }

  /** A file below {@code ../shared}. Skips the test where it is absent. */
  public static Path file(String name) {
    Path file = Path.of("..", "shared", name);
    assumeTrue(Files.exists(file), file + " is not beside this checkout");
    return file;
  }

  /** Checks a body against a schema that imports no other, such as {@code ietf/xcap-caps.xsd}. */
  public static void assertValid(String schema, Reply reply) {
    try {
      SchemaFactory.newDefaultInstance()
          .newSchema(file("schemas/" + schema).toFile())
          .newValidator()
          .validate(new StreamSource(new ByteArrayInputStream(reply.bytes())));
    } catch (IOException | SAXException e) {
      throw new AssertionError("Not valid against " + schema + ": " + reply, e);
    }
  }
}
