package org.mcvideo.xdms.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.fleet.change.ChangePage;
import org.mcvideo.xdms.fleet.find.ProfileCounts;
import org.mcvideo.xdms.http.api.fleet.ChangeSetEndpoints;
import org.mcvideo.xdms.http.api.fleet.FindEndpoints;
import org.mcvideo.xdms.http.api.fleet.LogEndpoints;
import org.mcvideo.xdms.http.api.user.AccountEndpoint;
import org.mcvideo.xdms.http.api.user.AccountsEndpoint;
import org.mcvideo.xdms.http.api.user.BindingsEndpoint;
import org.mcvideo.xdms.testing.TestServer;

/** Holds the served description to the routes, and its schemas to the records that are sent. */
class OpenApiTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();
  private static final String API = "/api/v1";

  private final JsonNode description;

  OpenApiTest() throws IOException {
    description =
        new YAMLMapper()
            .readTree(SERVER.anonymous().get(API + "/openapi.yaml").hasStatus(200).bytes());
  }

  @Test
  void describesEachRouteAndMethodAndNoOther() {
    Stream<String> described =
        description
            .path("paths")
            .propertyStream()
            .flatMap(
                path ->
                    path.getValue()
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .filter(key -> !key.equals("parameters"))
                        .map(
                            method ->
                                method.toUpperCase(Locale.ROOT)
                                    + " "
                                    + API
                                    + path.getKey().replaceFirst("\\{.*", "")));
    assertThat(described.distinct())
        .containsExactlyInAnyOrderElementsOf(
            SERVER.routes().stream()
                .filter(route -> route.path().startsWith(API))
                .flatMap(
                    route -> route.methods().stream().map(method -> method + " " + route.path()))
                .toList());
  }

  @Test
  void eachReferenceResolves() {
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .noneMatch(reference -> description.at(reference.substring(1)).isMissingNode());
  }

  @Test
  void schemasHaveTheFieldsThatAreSent() {
    Map.of(
            "About",
            ListEndpoints.About.class,
            "ActiveProfile",
            ActiveProfileEndpoint.Body.class,
            "Bindings/properties/bindings/items",
            BindingsEndpoint.Item.class,
            "History",
            HistoryEndpoint.Body.class,
            "Written",
            WriteEndpoints.Done.class,
            "Verdict",
            WriteEndpoints.Verdict.class,
            "Users",
            ListEndpoints.Users.class,
            "Documents",
            ListEndpoints.Paths.class,
            "Accounts",
            AccountsEndpoint.Body.class)
        .forEach((schema, type) -> compare(description.at("/components/schemas/" + schema), type));
  }

  @Test
  void theSchemaOfAnAccountHasItsFields() {
    compare(description.at("/components/schemas/AccountSummary"), AccountEndpoint.Item.class);
  }

  @Test
  void theSchemaOfAChangeHasItsFields() {
    compare(description.at("/components/schemas/ChangePage"), ChangePage.class);
  }

  @Test
  void schemasOfFindingHaveTheFieldsThatAreSent() {
    compare(description.at("/components/schemas/Profiles"), FindEndpoints.Profiles.class);
    compare(description.at("/components/schemas/ProfileCounts"), ProfileCounts.class);
  }

  @Test
  void schemasOfChangeSetsHaveTheFieldsThatAreSent() {
    Map.of(
            "ChangeSetSummary",
            ChangeSetEndpoints.Summary.class,
            "ChangeSetDocuments",
            ChangeSetEndpoints.Writes.class,
            "Undone",
            ChangeSetEndpoints.Progress.class,
            "Deliveries",
            LogEndpoints.Received.class)
        .forEach((schema, type) -> compare(description.at("/components/schemas/" + schema), type));
  }

  private void compare(JsonNode given, Type type) {
    JsonNode schema =
        given.has("$ref") ? description.at(given.path("$ref").asText().substring(1)) : given;
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      compare(schema.path("items"), list.getActualTypeArguments()[0]);
    } else if (type instanceof Class<?> record && record.isRecord()) {
      assertThat(schema.path("properties").fieldNames())
          .toIterable()
          .containsExactlyElementsOf(
              Stream.of(record.getRecordComponents()).map(RecordComponent::getName).toList());
      Stream.of(record.getRecordComponents())
          .forEach(
              field ->
                  compare(schema.path("properties").path(field.getName()), field.getGenericType()));
    }
  }
}
