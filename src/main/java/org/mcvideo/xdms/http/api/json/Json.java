package org.mcvideo.xdms.http.api.json;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.mcvideo.xdms.http.route.Reply;
import org.mcvideo.xdms.xcap.Refusal;

/** The API's bodies, which are records. */
public final class Json {
  public static final String MEDIA_TYPE = "application/json";
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL));

  private Json() {}

  public static Reply reply(Object value) {
    return new Reply(200, MEDIA_TYPE, write(value));
  }

  public static <T> T read(byte[] body, Class<T> type) {
    Supplier<Refusal> malformed =
        () -> Refusal.badRequest("The body is not the JSON that openapi.yaml describes.");
    try {
      return Optional.ofNullable(MAPPER.readValue(body, type)).orElseThrow(malformed);
    } catch (IOException e) {
      throw malformed.get();
    }
  }

  public static byte[] write(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }
}
