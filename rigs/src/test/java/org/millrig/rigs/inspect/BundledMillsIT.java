package org.millrig.rigs.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.rigs.Millrig;

/** The mills that no other test runs live, polled by mbpoll as a PLC would poll them. */
class BundledMillsIT {
  @ParameterizedTest
  @CsvSource({
    "specht-small,7,0 0,0 0",
    "pilger-mill,11,0 0 0 0,0 0 0",
    "hot-strip-stand,13,0 0 0,0 0 0"
  })
  void serveTheirInputsInOneReadAndTakeAnAllZeroWrite(
      String mill, int inputs, String registers, String coils) throws Exception {
    try (Millrig rig = Millrig.live(mill)) {
      int port = rig.port("modbus");

      assertThat(mbpoll(port, "-t 3 -c " + inputs + " 127.0.0.1"))
          .containsPattern("\\[0]:\\s+[1-9]\\d{3}");
      assertThat(mbpoll(port, "-t 4 127.0.0.1 " + registers)).contains("Written");
      assertThat(mbpoll(port, "-t 0 127.0.0.1 " + coils)).contains("Written");
      assertThat(rig.interrupt().err()).doesNotContain("clamp");
    }
  }

  private static String mbpoll(int port, String arguments)
      throws IOException, InterruptedException {
    Process mbpoll =
        new ProcessBuilder(("mbpoll -0 -1 -o 10 -r 0 -p " + port + " " + arguments).split(" ", -1))
            .redirectErrorStream(true)
            .start();
    String output = new String(mbpoll.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(mbpoll.waitFor()).as(output).isZero();
    return output;
  }
}
