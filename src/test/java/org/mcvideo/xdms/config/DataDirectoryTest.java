package org.mcvideo.xdms.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Race;

class DataDirectoryTest {
  @Test
  void thoseWhoMakeASecretAtOnceAllGetTheSame(@TempDir Path directory) {
    DataDirectory data = new DataDirectory(directory);
    assertThat(Set.copyOf(Race.of(16, runner -> data.secret("key", 32))))
        .containsExactly(data.secret("key", 32));
    assertThat(directory.toFile().list()).containsExactly("key");
  }
}
