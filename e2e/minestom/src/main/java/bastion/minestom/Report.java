package bastion.minestom;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What a folder of recordings held, and what was wrong with it. */
final class Report {
  private static final int MAX_FAULTS_SHOWN = 50;

  // One mistake in the server shows in every recording, so each keeps only its first place.
  private final Map<String, String> firstPlaces = new LinkedHashMap<>();
  private final Map<RegistryPath, Integer> joins = new EnumMap<>(RegistryPath.class);
  private final Set<String> packetKinds = new TreeSet<>();
  private int recordings;
  private long packets;
  private int sampleKinds;

  void addFault(String place, String fault) {
    firstPlaces.putIfAbsent(fault, place);
  }

  void addRecording() {
    recordings++;
  }

  void addPacket(String kind) {
    packets++;
    packetKinds.add(kind);
  }

  Set<String> packetKinds() {
    return packetKinds;
  }

  void addSampleKinds(int kinds) {
    sampleKinds = kinds;
  }

  void addJoin(RegistryPath path) {
    joins.merge(path, 1, Integer::sum);
  }

  int joins(RegistryPath path) {
    return joins.getOrDefault(path, 0);
  }

  /** Lists the distinct faults, each after the place where it was first seen. */
  List<String> faults() {
    return firstPlaces.entrySet().stream().map(e -> e.getValue() + ": " + e.getKey()).toList();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    faults().stream().limit(MAX_FAULTS_SHOWN).forEach(fault -> text.append(fault).append('\n'));
    text.append("Minestom read %d packets of %d kinds in %d recordings%n"
        .formatted(packets, packetKinds.size(), recordings));
    text.append("kinds read in samples: %d%n".formatted(sampleKinds));
    joins.forEach((path, n) -> text.append("joins with registries %s: %d%n".formatted(path, n)));
    return text.append("distinct faults: %d%n".formatted(firstPlaces.size())).toString();
  }
}
