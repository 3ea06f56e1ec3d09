/** Benchmarks of the packaged jar, which {@code src/bench/run} starts. */
@NullMarked
package org.mcvideo.xdms.bench;

import org.jspecify.annotations.NullMarked;
