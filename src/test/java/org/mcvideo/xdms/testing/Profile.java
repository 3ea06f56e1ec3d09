package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of an MCVideo user profile. Both starting points are valid and earn no warning. Changes
 * are made on the text, unescaped, so a test knows each byte and can build an invalid profile.
 */
public record Profile(String xml) {
  public static final String AUID = "org.3gpp.mcvideo.user-profile";
  public static final String MEDIA_TYPE = "application/vnd.3gpp.mcvideo-user-profile+xml";
  public static final String NAMESPACE = "urn:3gpp:ns:mcvideo:user-profile:1.0";
  public static final String COMMON_POLICY = "urn:ietf:params:xml:ns:common-policy";

  private static final String ROOT = "mcvideo-user-profile";
  private static final String SHARED =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <mcvideo-user-profile xmlns="%2$s"
          xmlns:cp="%3$s"
          XUI-URI="%1$s" user-profile-index="1">
        <Name xml:lang="en">Alice</Name>
        <Status>true</Status>
        <Common index="1">
          <UserAlias>
            <alias-entry index="1">Engine 7</alias-entry>
            <alias-entry index="2">Ladder 2</alias-entry>
          </UserAlias>
          <MCVideoUserID><uri-entry>%1$s</uri-entry></MCVideoUserID>
          <MissionCriticalOrganization>Fire</MissionCriticalOrganization>
        </Common>
        <OnNetwork index="1">
          <MaxSimultaneousVideoStreams>4</MaxSimultaneousVideoStreams>
        </OnNetwork>
        <cp:ruleset>
          <cp:rule id="rights">
            <cp:actions>
              <allow-private-call>true</allow-private-call>
            </cp:actions>
          </cp:rule>
        </cp:ruleset>
      </mcvideo-user-profile>
      """;
  private static final String CURRENT_CALLS =
      """
      <PrivateCall>
        <PrivateCallList/>
        <EmergencyCall>
          <MCVideoPrivateRecipient>
            <entry index="1"><uri-entry>sip:dispatch@example.com</uri-entry></entry>
            <ProSeUserID-entry index="1">
              <DiscoveryGroupID>00A1B2</DiscoveryGroupID>
              <User-Info-ID>0123456789AB</User-Info-ID>
            </ProSeUserID-entry>
          </MCVideoPrivateRecipient>
        </EmergencyCall>
      </PrivateCall>
      <MCVideo-group-call><Priority>3</Priority></MCVideo-group-call>
      """;
  private static final String CURRENT_GROUP =
      """
      <MCVideoGroupInfo>
        <MCVideo-Group-ID><uri-entry>sip:crew@example.com</uri-entry></MCVideo-Group-ID>
        <RelativePresentationPriority>5</RelativePresentationPriority>
      </MCVideoGroupInfo>
      """;
  private static final String REL14_GROUP =
      """
      <MCVideoGroupInfo>
        <MCVideo-Group-ID><uri-entry>sip:crew@example.com</uri-entry></MCVideo-Group-ID>
        <GMS-App-Serv-Id>
          <entry index="1"><uri-entry>sip:gms@example.com</uri-entry></entry>
        </GMS-App-Serv-Id>
        <IdMS-Token-Endpoint>
          <entry index="1"><uri-entry>https://idms.example.com/token</uri-entry></entry>
        </IdMS-Token-Endpoint>
        <RelativePresentationPriority>5</RelativePresentationPriority>
      </MCVideoGroupInfo>
      """;

  public static Profile current(String xui) {
    return shared(xui)
        .append("Common", CURRENT_CALLS)
        .append("OnNetwork", CURRENT_GROUP + "<MaxAffiliationsN2>8</MaxAffiliationsN2>");
  }

  public static Profile rel14(String xui) {
    return shared(xui)
        .append("Common", "<NotifyList/><CatList/><ReceptionPriority>7</ReceptionPriority>")
        .append("OnNetwork", REL14_GROUP + "<MaxAffiliationsNc2>8</MaxAffiliationsNc2>")
        .append("OnNetwork", "<MaxTimeSingleTransmit>60</MaxTimeSingleTransmit>")
        .append(ROOT, "<OffNetwork index=\"1\"></OffNetwork>")
        .append("OffNetwork", REL14_GROUP + "<User-Info-ID>0123456789AB</User-Info-ID>");
  }

  private static Profile shared(String xui) {
    return new Profile(SHARED.formatted(xui.replace("&", "&amp;"), NAMESPACE, COMMON_POLICY));
  }

  public Profile index(int index) {
    return edit("user-profile-index=\"[^\"]*\"", "user-profile-index=\"" + index + "\"");
  }

  public Profile profileName(String name) {
    return append(ROOT, "<ProfileName>" + name + "</ProfileName>");
  }

  public Profile preSelected() {
    return append(ROOT, "<Pre-selected-indication/>");
  }

  /** Only the Rel-14 vocabulary has this element. */
  public Profile receptionPriority(String value) {
    return set("ReceptionPriority", value);
  }

  public Profile presentationPriority(String value) {
    return set("RelativePresentationPriority", value);
  }

  public Profile userInfoId(String value) {
    return set("User-Info-ID", value);
  }

  public Profile action(String name, boolean allowed) {
    return append("cp:actions", "<" + name + ">" + allowed + "</" + name + ">");
  }

  /** Adds an {@code anyExt} below the root, whose content the schema leaves free. */
  public Profile extension(String content) {
    return append(ROOT, "<anyExt>" + content + "</anyExt>");
  }

  /** Replaces the content of the first element of this name. */
  public Profile set(String element, String content) {
    Matcher found = find("<" + element + "(?:\\s[^>]*)?>(.*?)</" + element + ">");
    return splice(found.start(1), found.end(1), content);
  }

  /** Adds content at the end of the first element of this name. */
  public Profile append(String parent, String content) {
    return replace("</" + parent + ">", content + "</" + parent + ">");
  }

  /** Removes the first element of this name, and leaves the white space around it. */
  public Profile without(String element) {
    return replace(element(element), "");
  }

  /** The text of the first element of this name, with its tags. */
  public String element(String name) {
    return find("<" + name + "(?:\\s[^>]*?)?(?:/>|>.*?</" + name + ">)").group();
  }

  /** Replaces the first occurrence of some text, which must be there. */
  public Profile replace(String text, String replacement) {
    return edit(Pattern.quote(text), replacement);
  }

  public byte[] bytes() {
    return xml.getBytes(UTF_8);
  }

  private Profile edit(String regex, String replacement) {
    Matcher found = find(regex);
    return splice(found.start(), found.end(), replacement);
  }

  private Matcher find(String regex) {
    Matcher matcher = Pattern.compile(regex, Pattern.DOTALL).matcher(xml);
    if (!matcher.find()) {
      throw new IllegalArgumentException("The profile has no " + regex);
    }
    return matcher;
  }

  private Profile splice(int start, int end, String text) {
    return new Profile(xml.substring(0, start) + text + xml.substring(end));
  }
}
