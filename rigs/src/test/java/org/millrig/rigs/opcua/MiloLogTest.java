package org.millrig.rigs.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.millrig.io.opcua.Warnings;
import org.slf4j.LoggerFactory;

class MiloLogTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "server.RigServer$Milo",
        "server.SignalNamespace",
        "client.OneConnection$Transport"
      })
  void miloIsSilentAlsoUnderTheNamesOfOurSubclasses(String name) throws ClassNotFoundException {
    Class<?> subclass = Class.forName("org.millrig.io.opcua." + name);

    assertThat(LoggerFactory.getLogger(subclass).isErrorEnabled()).isFalse();
  }

  @Test
  void ourOwnWarningsAreStillShown() {
    assertThat(LoggerFactory.getLogger(Warnings.class).isWarnEnabled()).isTrue();
  }
}
