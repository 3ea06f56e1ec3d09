package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;

/** A group, whose first member alone may have the list. */
public record GroupDocument(String id, List<User> members) {
  public static final String AUID = "org.openmobilealliance.groups";
  public static final String MEDIA_TYPE = "application/vnd.oma.poc.groups+xml";
  public static final String GET_EXCLUDING_LIST =
      "<document xmlns='urn:3gpp:ns:mcpttGMOP:1.0'><request><get-excluding-memberlist/></request></document>";

  /** A group with an ID that no other test has. */
  public static GroupDocument of(User... members) {
    return new GroupDocument(User.unique("group").xui(), List.of(members));
  }

  public GroupDocument with(User... others) {
    return new GroupDocument(id, List.of(others));
  }

  public String byId() {
    return AUID + "/global/byGroupID/" + id;
  }

  public String byGroup() {
    return AUID + "/global/byGroup/" + id;
  }

  public String list() {
    return members.stream()
        .map(member -> "<entry uri='" + member.xui() + "'/>")
        .collect(Collectors.joining("", "<list>", "</list>"));
  }

  public String text() {
    return """
        <group xmlns="urn:oma:xml:poc:list-service" xmlns:cp="urn:ietf:params:xml:ns:common-policy"
            xmlns:gi="urn:3gpp:ns:mcpttGroupInfo:1.0">
          <list-service uri="%s">
            <display-name>Crew</display-name>
            %s
            <cp:ruleset><cp:rule id="chair">
              <cp:conditions><cp:identity><cp:one id="%s"/></cp:identity></cp:conditions>
              <cp:actions>
                <gi:on-network-allow-getting-member-list>true</gi:on-network-allow-getting-member-list>
              </cp:actions>
            </cp:rule></cp:ruleset>
          </list-service>
        </group>"""
        .formatted(id, list(), members.get(0).xui());
  }

  public Reply putAt(Client client, String path) {
    return client.put(path, MEDIA_TYPE, text());
  }

  public static Reply fetch(Client client, String path) {
    return client
        .header("Content-Type", "application/vnd.3gpp.GMOP+xml")
        .send("POST", path, GET_EXCLUDING_LIST.getBytes(UTF_8));
  }
}
