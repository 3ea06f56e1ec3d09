package org.mcvideo.xdms.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;

/** An example profile to edit as text and take through the pipeline. An edit that misses fails. */
record Profile(
    String auid, String xml, String xui, String name, Charset charset, Validator validator) {
  static final String AUID = "org.3gpp.mcvideo.user-profile";
  static final String NAMESPACE = "urn:3gpp:ns:mcvideo:user-profile:1.0";
  static final String POLICY = "urn:ietf:params:xml:ns:common-policy";
  static final String ALICE = "sip:alice@example.com";
  static final int MAX_DEPTH = 64;
  static final Usages USAGES = Usages.builtIn();
  static final Validator LENIENT = new Validator(false, MAX_DEPTH);

  static Profile current() {
    return example("mcvideo-user-profile.xml", ALICE);
  }

  static Profile rel14() {
    return example("mcvideo-user-profile-rel14.xml", "sip:bob@example.com");
  }

  /** For tables, which name the MCVideo vocabulary, or the other service, in a column. */
  static Profile of(String vocabulary) {
    return switch (vocabulary) {
      case "current" -> current();
      case "Rel-14" -> rel14();
      case "MCPTT" -> example("mcptt-user-profile.xml", ALICE);
      case "MCData" -> example("mcdata-user-profile.xml", ALICE);
      default -> throw new IllegalArgumentException(vocabulary);
    };
  }

  /** Alice's profile, with nothing in it but this. */
  static Profile holding(String content) {
    return current().edit(xml -> xml.replaceFirst("(?s)<Name .*</cp:ruleset>", content));
  }

  private static Profile example(String file, String xui) {
    try {
      String xml = Files.readString(Path.of("docs/examples", file));
      String auid = "org.3gpp." + file.substring(0, file.indexOf('-')) + ".user-profile";
      return new Profile(auid, xml, xui, "index", StandardCharsets.UTF_8, LENIENT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Profile edit(UnaryOperator<String> change) {
    return new Profile(auid, change.apply(xml), xui, name, charset, validator);
  }

  /** Replaces the first occurrence. */
  Profile replace(String text, String replacement) {
    assertThat(xml).contains(text);
    return edit(it -> it.replaceFirst(Pattern.quote(text), Matcher.quoteReplacement(replacement)));
  }

  /** Gives the first such element this content. */
  Profile set(String element, String content) {
    return replace(find(element), "<%s>%s</%1$s>".formatted(element, content));
  }

  Profile remove(String element) {
    return replace(find(element), "");
  }

  Profile repeat(String element) {
    return replace(find(element), find(element) + "\n" + find(element));
  }

  /** Adds content at the end of the first such element. */
  Profile add(String parent, String content) {
    return replace("</" + parent + ">", content + "</" + parent + ">");
  }

  Profile storedFor(String otherXui) {
    return new Profile(auid, xml, otherXui, name, charset, validator);
  }

  Profile storedAs(String otherName) {
    return new Profile(auid, xml, xui, otherName, charset, validator);
  }

  Profile encodedIn(String encoding) {
    return new Profile(auid, xml, xui, name, Charset.forName(encoding), validator);
  }

  Profile strictly() {
    return new Profile(auid, xml, xui, name, charset, new Validator(true, MAX_DEPTH));
  }

  int lineOf(String text) {
    assertThat(xml).containsOnlyOnce(text);
    return xml.substring(0, xml.indexOf(text)).split("\n", -1).length;
  }

  /** The warnings of a profile that must be accepted. */
  List<Warning> warnings() {
    DocumentSelector selector = DocumentSelector.parse(auid + "/users/" + xui + "/" + name);
    ApplicationUsage usage = USAGES.find(auid).orElseThrow();
    return validator.validate(usage, selector, xml.getBytes(charset), List.of()).warnings();
  }

  void assertClean() {
    assertThat(warnings()).isEmpty();
  }

  /** The conflict of a profile that must be refused with this error element. */
  Conflict refusedAs(String element) {
    Conflict conflict = assertThrows(Refusal.class, this::warnings).conflict().orElseThrow();
    assertThat(conflict.kind().element()).as(conflict.phrase()).isEqualTo(element);
    return conflict;
  }

  String constraintPhrase() {
    return refusedAs("constraint-failure").phrase();
  }

  String schemaPhrase() {
    return refusedAs("schema-validation-error").phrase();
  }

  private String find(String element) {
    String pattern = "(?s)<%s(/>|( [^>]*)?>.*?</%1$s>)".formatted(element);
    Matcher matcher = Pattern.compile(pattern).matcher(xml);
    assertThat(matcher.find()).as("the example has %s", element).isTrue();
    return matcher.group();
  }
}
