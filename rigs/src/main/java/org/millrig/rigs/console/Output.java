package org.millrig.rigs.console;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import org.millrig.core.failure.Problem;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command prints, and in which form. */
public final class Output {
  @Spec private CommandSpec command;

  @Option(
      names = "--json",
      description = "Print one JSON object on standard output, in SI, and nothing else there.")
  private boolean json;

  /** Whether {@code --json} was given. */
  public boolean json() {
    return json;
  }

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Prints the one JSON object. */
  public void json(ObjectNode object) {
    PrintWriter out = command.commandLine().getOut();
    out.println(object.toPrettyString());
    out.flush();
  }

  /** For text: standard output, or standard error under {@code --json}. */
  public PrintWriter out() {
    return json ? err() : command.commandLine().getOut();
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  public void warn(List<Problem> warnings) {
    warnings.forEach(warning -> err().println("warning: " + warning));
  }
}
