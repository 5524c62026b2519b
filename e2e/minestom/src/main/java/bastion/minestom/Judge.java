package bastion.minestom;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Reads a folder's recordings of one protocol, and demands a join on each registry path. */
final class Judge {
  private final Vanilla vanilla;

  Judge(Vanilla vanilla) {
    this.vanilla = vanilla;
  }

  Report judge(Path folder) throws IOException {
    Report report = new Report();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".jsonl")).sorted().toList()) {
        read(file, report);
      }
    }
    for (RegistryPath path : RegistryPath.values()) {
      if (report.joins(path) == 0) {
        report.addFault(folder.toString(), "no recording joins with registries sent " + path);
      }
    }
    return report;
  }

  private void read(Path file, Report report) throws IOException {
    Connection connection = new Connection(vanilla, report::addJoin);
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      int number = 1;
      for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
        try {
          Frame frame = Frame.parse(line);
          if (frame.protocol() != vanilla.protocol()) {
            return;
          }
          if (number == 1) {
            report.addRecording();
          }
          report.addPacket(connection.receive(frame));
        } catch (Fault fault) {
          report.addFault(file.getFileName() + ":" + number, fault.getMessage());
        }
      }
    } catch (CharacterCodingException e) {
      report.addFault(file.getFileName().toString(), "the recording is not UTF-8");
    }
  }
}
