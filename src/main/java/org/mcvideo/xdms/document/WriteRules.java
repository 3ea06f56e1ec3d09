package org.mcvideo.xdms.document;

import java.time.Clock;
import org.mcvideo.xdms.usage.Usages;
import org.mcvideo.xdms.usage.Validator;

/** What every write is held to. {@code maxSize} is in bytes. */
public record WriteRules(Usages usages, Validator validator, int maxSize, Clock clock) {}
