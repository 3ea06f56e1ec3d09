package org.mcvideo.xdms.testing;

import java.util.concurrent.atomic.AtomicInteger;

/** An MCVideo user, and the paths of their profiles below the XCAP root. */
public record User(String xui) {
  private static final AtomicInteger COUNT = new AtomicInteger();

  /** A user that no other test has, such as {@code sip:alice7@example.com}. */
  public static User unique(String name) {
    return new User("sip:" + name + COUNT.incrementAndGet() + "@example.com");
  }

  /** The user's collection of profiles, with its final slash. */
  public String home() {
    return home(Profile.AUID);
  }

  public String home(String auid) {
    return auid + "/users/" + xui.replace("%", "%25").replace("/", "%2F").replace("?", "%3F") + "/";
  }

  public String document() {
    return document("mcvideo-user-profile");
  }

  public String document(String name) {
    return home() + name;
  }

  /** A node of {@link #document()}, given by the steps below its root element. */
  public String node(String steps) {
    return document() + "/~~/mcvideo-user-profile/" + steps;
  }

  public Profile profile() {
    return Profile.current(xui);
  }

  public Profile rel14Profile() {
    return Profile.rel14(xui);
  }
}
