package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.SipRequest.Part;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** One MCVideo client of a user, and the requests that the SIP core sends on its behalf. */
record Handset(
    TestServer server, int port, User user, String clientId, String identity, String token) {
  static final String FAILED = "101 service authorisation failed";
  static final String UNREADABLE = "140 unable to decrypt XML content";
  static final String TOO_MANY = "166 maximum number of service authorizations reached";

  /** A client of a new user, under a public identity that is not the MCVideo ID. */
  static Handset of(TestServer server, int port) {
    User user = User.unique("alice");
    return new Handset(
        server,
        port,
        user,
        "one",
        user.xui().replace("sip:", "sip:public-"),
        server.token(user.xui(), false));
  }

  static Part settings(String answerMode, String index) {
    return new Part(
        "application/poc-settings+xml",
        """
        <poc-settings xmlns="urn:oma:params:xml:ns:poc:poc-settings"><entity id="1">
          <am-settings><answer-mode>%s</answer-mode></am-settings>%s
        </entity></poc-settings>"""
            .formatted(
                answerMode,
                index.isEmpty()
                    ? ""
                    : "<selected-user-profile-index xmlns='urn:3gpp:mcsSettings:1.0'>"
                        + index
                        + "</selected-user-profile-index>"));
  }

  /** The whole Warning header, as TS 24.281 clause 4.4 lays it out. */
  static void assertWarns(SipMessage response, int status, String text) {
    assertThat(response.hasStatus(status).header("Warning")).matches("399 [^ ]+ \"" + text + "\"");
  }

  Handset client(String id) {
    return new Handset(server, port, user, id, identity, token);
  }

  Handset under(String publicIdentity) {
    return new Handset(server, port, user, clientId, publicIdentity, token);
  }

  Handset holding(String other) {
    return new Handset(server, port, user, clientId, identity, other);
  }

  Handset through(TestServer node, int sipPort) {
    return new Handset(node, sipPort, user, clientId, identity, node.token(user.xui(), false));
  }

  Handset withExpiredToken() {
    return holding(
        server.token(
            user.xui(), false, Duration.ofHours(1), Instant.now().minus(Duration.ofDays(1))));
  }

  Part info() {
    return SipRequest.info("mcvideo", token, clientId);
  }

  void store(String name, Profile profile) {
    assertThat(server.asAdmin().put(user.document(name), profile).status()).isIn(200, 201);
  }

  /** The client's own REGISTER, as the part of a third-party one. */
  Part original(UnaryOperator<SipRequest> change) {
    try (SipPeer peer = SipPeer.connect("UDP", port)) {
      return new Part(
          "message/sip",
          change
              .apply(peer.request("REGISTER", identity).with("Expires", "600000").carrying(info()))
              .text());
    }
  }

  SipMessage register() {
    return register(request -> request);
  }

  SipMessage register(UnaryOperator<SipRequest> change) {
    return send(
        "TCP",
        "REGISTER",
        request ->
            change.apply(
                request
                    .with("From", "<sip:scscf.example.com>;tag=core")
                    .with("Expires", "600")
                    .carrying(original(inner -> inner))));
  }

  /** Registers with Resource-Share, from the device that has this registration token. */
  SipMessage registerFrom(String device) {
    return register(
        request ->
            from(device, request)
                .carrying(original(inner -> inner.with("Resource-Share", "supported"))));
  }

  static SipRequest from(String device, SipRequest request) {
    return request.with(
        "Contact", "<sip:scscf.example.com>;+g.3gpp.registration-token=\"" + device + "\"");
  }

  SipMessage publish() {
    return publish(request -> request);
  }

  SipMessage publish(Part... parts) {
    return publish(request -> request.carrying(parts));
  }

  SipMessage publish(UnaryOperator<SipRequest> change) {
    return publishOver("TCP", change);
  }

  SipMessage publishOver(String transport, UnaryOperator<SipRequest> change) {
    return send(
        transport,
        "PUBLISH",
        request ->
            change.apply(
                request
                    .with("Event", "poc-settings")
                    .with("P-Asserted-Identity", "<" + identity + ">")
                    .with("Expires", "600")
                    .carrying(info(), settings("automatic", ""))));
  }

  /** A PUBLISH that names the publication which this response granted. */
  SipMessage republish(SipMessage granted, int expires, Part... parts) {
    return publish(
        request ->
            request
                .with("SIP-If-Match", granted.header("SIP-ETag"))
                .with("Expires", String.valueOf(expires))
                .carrying(parts));
  }

  /** One field of each of the user's bindings, in the order of their client IDs. */
  List<Object> bound(String field) {
    return server
        .asAdmin()
        .get("/api/v1/bindings/" + user.xui())
        .hasStatus(200)
        .json()
        .getList("bindings." + field);
  }

  Instant expiry() {
    return Instant.parse((String) bound("expires").get(0));
  }

  SipMessage send(String transport, String method, UnaryOperator<SipRequest> build) {
    try (SipPeer peer = SipPeer.connect(transport, port)) {
      return peer.exchange(build.apply(peer.request(method, identity)));
    }
  }
}
