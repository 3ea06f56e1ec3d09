package org.mcvideo.xdms.store.account;

import org.mcvideo.xdms.config.Secret;

/** One name that an account logs in by, with the Digest hashes of its password under that name. */
public record Login(String name, Account account, Secret md5, Secret sha256) {}
