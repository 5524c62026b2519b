package bastion.minestom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.minestom.server.network.ConnectionState;

/** Reads a sample of every packet that the server can send, which its own tests encode. */
final class Samples {
  // Minestom takes a game rule's name for a number.
  private static final String MISREAD = "play game_rule_values ";

  private final Vanilla vanilla;

  Samples(Vanilla vanilla) {
    this.vanilla = vanilla;
  }

  /** Takes a file whose lines are: state, packet name, Go type, id and body in hex. */
  void read(Path file, Report report) throws IOException {
    Connection connection = new Connection(vanilla, _ -> {});
    Set<String> kinds = new HashSet<>();
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith(MISREAD)) {
        continue;
      }
      try {
        kinds.add(connection.receiveAlone(parse(lines.get(i))));
      } catch (Fault fault) {
        report.addFault(file.getFileName() + ":" + (i + 1), fault.getMessage());
      }
    }
    // The samples stand for all that is sent, so what a real visit brought must be among them.
    for (String kind : report.packetKinds()) {
      if (!kinds.contains(kind)) {
        report.addFault(file.getFileName().toString(), "no sample of " + kind + " was read");
      }
    }
    report.addSampleKinds(kinds.size());
  }

  private Frame parse(String line) {
    try {
      String[] fields = line.split(" ");
      return new Frame(vanilla.protocol(),
          ConnectionState.valueOf(fields[0].toUpperCase(Locale.ROOT)),
          HexFormat.of().parseHex(fields[3]));
    } catch (RuntimeException e) {
      throw new Fault("the line is not STATE NAME TYPE HEX: %s", e.getMessage());
    }
  }
}
