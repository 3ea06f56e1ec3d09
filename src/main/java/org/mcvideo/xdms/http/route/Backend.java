package org.mcvideo.xdms.http.route;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.function.BooleanSupplier;
import org.mcvideo.xdms.access.Access;
import org.mcvideo.xdms.auth.Authenticator;
import org.mcvideo.xdms.block.Blocks;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.store.Store;

/**
 * What the routes answer from.
 *
 * @param started whether every part of the server has started
 */
public record Backend(
    Settings settings,
    Authenticator authenticator,
    Access access,
    Documents documents,
    Blocks blocks,
    Store store,
    PrometheusMeterRegistry meters,
    BooleanSupplier started) {}
