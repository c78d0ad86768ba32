package org.millrig.rigs.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.PartException;
import org.millrig.core.failure.SurroundingsException;
import org.millrig.rigs.console.ExitStatus;
import org.millrig.rigs.console.Interrupt;
import org.millrig.rigs.console.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: picks the command, and turns its failures into messages and exit statuses. */
@Command(
    name = "millrig",
    description = "A real-time hardware-in-the-loop simulator of a rolling mill's drive line.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionText.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(new StandardOutput(), true, StandardCharsets.UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
    int status = ExitStatus.DEFECT;
    try {
      status = execute(args, out, err);
    } catch (OutOfMemoryError e) {
      err.println(
          "millrig: out of memory; give Java more with MILLRIG_JAVA_OPTS=\"-Xms1g -Xmx1g\"");
      status = ExitStatus.SURROUNDINGS;
    } catch (RuntimeException | Error e) {
      e.printStackTrace(err);
    } finally {
      Interrupt.exit(status);
    }
  }

  /** Runs one command line, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    Class<?> chosen = args.length == 0 ? null : Commands.ALL.get(args[0]);
    if (chosen == null || chosen == CompletionCommand.class) {
      Commands.ALL.forEach(line::addSubcommand);
    } else {
      // Reading every command's options would take longer than most commands do.
      line.addSubcommand(args[0], chosen);
    }
    int status =
        line.setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, unused) -> misused(e, err))
            .setExecutionExceptionHandler((e, unusedLine, unusedResult) -> failed(e, err))
            .execute(args.length == 0 ? new String[] {"--help"} : args);
    if (out.checkError() && status == ExitStatus.FINE) {
      err.println("millrig: cannot write to standard output");
      status = ExitStatus.SURROUNDINGS;
    }
    err.flush();
    return status;
  }

  private static int misused(ParameterException e, PrintWriter err) {
    err.println("millrig: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int failed(Exception e, PrintWriter err) {
    if (e instanceof BadInputException bad) {
      bad.problems().forEach(err::println);
      return ExitStatus.BAD_INPUT;
    }
    if (e instanceof PartException || e instanceof SurroundingsException) {
      err.println("millrig: " + e.getMessage());
      return e instanceof PartException ? ExitStatus.BAD_INPUT : ExitStatus.SURROUNDINGS;
    }
    err.println("millrig: this is a fault in millrig itself; please report it with what follows.");
    e.printStackTrace(err);
    return ExitStatus.DEFECT;
  }

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"millrig " + Version.NUMBER};
    }
  }
}
