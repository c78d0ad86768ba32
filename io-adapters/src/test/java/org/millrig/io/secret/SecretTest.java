package org.millrig.io.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.core.failure.SurroundingsException;

class SecretTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void aFileGivesItsFirstLineHoweverItWasSaved(String charset, boolean marked) throws IOException {
    Path file = folder.resolve("kept");
    Files.writeString(
        file, (marked ? "\uFEFF" : "") + "mäde up \r\nmore\r\n", Charset.forName(charset));

    assertThat(new Secret.FromFile(file).read("a password")).isEqualTo("mäde up ");
  }

  @Test
  void aMissingOrEmptyFileIsExplained() throws IOException {
    Path file = folder.resolve("kept");
    Secret secret = new Secret.FromFile(file);

    assertThatThrownBy(() -> secret.read("a password"))
        .isInstanceOf(SurroundingsException.class)
        .hasMessageContaining("there is no");
    Files.writeString(file, "\n");
    assertThatThrownBy(() -> secret.read("a password"))
        .isInstanceOf(SurroundingsException.class)
        .hasMessageContaining("is empty");
  }
}
