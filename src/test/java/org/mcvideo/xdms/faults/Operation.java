package org.mcvideo.xdms.faults;

import java.util.Optional;
import org.mcvideo.xdms.testing.User;

/**
 * A request for one document with its answer, and what a single copy of the document would do.
 *
 * @param tag the one in the precondition, where the kind has one
 * @param body the one sent
 */
record Operation(Kind kind, String tag, String body, Answer answer) {
  /** The requests that a history is made of. */
  enum Kind {
    GET,
    GET_IF_CHANGED,
    PUT,
    CREATE,
    REPLACE,
    DELETE
  }

  /** The state of the single copy. */
  record Copy(String etag, String body) {
    static final Copy ABSENT = new Copy("", "");
  }

  static Operation perform(Kind kind, Endpoint server, User user, String tag, String body) {
    return new Operation(
        kind,
        tag,
        body,
        switch (kind) {
          case GET -> server.get(user);
          case GET_IF_CHANGED -> server.get(user, "If-None-Match", tag);
          case PUT -> server.put(user, body);
          case CREATE -> server.send("PUT", user, body, "If-None-Match", "*");
          case REPLACE -> server.send("PUT", user, body, "If-Match", tag);
          case DELETE -> server.send("DELETE", user, "", "If-Match", tag);
        });
  }

  /** The state after this operation, or empty if a copy in that state would answer otherwise. */
  Optional<Copy> applyTo(Copy copy) {
    if (answer.status() != expectedStatus(copy)) {
      return Optional.empty();
    }
    if (!answer.isSuccess()) {
      return Optional.of(copy);
    }
    return switch (kind) {
      case GET, GET_IF_CHANGED ->
          Optional.of(copy).filter(new Copy(answer.etag(), answer.body())::equals);
      case PUT, CREATE, REPLACE -> Optional.of(new Copy(answer.etag(), body));
      case DELETE -> Optional.of(Copy.ABSENT);
    };
  }

  private int expectedStatus(Copy copy) {
    if (copy.equals(Copy.ABSENT)) {
      return switch (kind) {
        case GET, GET_IF_CHANGED, DELETE -> 404;
        case PUT, CREATE -> 201;
        case REPLACE -> 412;
      };
    }
    boolean matches = copy.etag().equals(tag);
    return switch (kind) {
      case GET, PUT -> 200;
      case GET_IF_CHANGED -> matches ? 304 : 200;
      case CREATE -> 412;
      case REPLACE, DELETE -> matches ? 200 : 412;
    };
  }
}
