package org.mcvideo.xdms.auth.token;

import org.mcvideo.xdms.access.Caller;

/**
 * What a good token proved. It can be kept in the token's place, and is of no use as a credential.
 *
 * @param signer names the key that signed it
 */
public record VerifiedToken(Caller caller, long untilMillis, String signer) {}
