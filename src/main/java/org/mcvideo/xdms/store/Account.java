package org.mcvideo.xdms.store;

/**
 * A password account.
 *
 * @param realm the one that its hashes were made for
 */
public record Account(String name, String role, String realm) {}
