package bastion.minestom;

import static bastion.minestom.Visit.BIOMES;
import static bastion.minestom.Visit.SECTIONS;
import static bastion.minestom.Visit.chunk;
import static bastion.minestom.Visit.light;
import static bastion.minestom.Visit.section;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.kyori.adventure.text.Component;
import net.minestom.server.coordinate.Vec;
import net.minestom.server.instance.block.Block;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.server.common.KeepAlivePacket;
import net.minestom.server.network.packet.server.common.TagsPacket;
import net.minestom.server.network.packet.server.configuration.RegistryDataPacket;
import net.minestom.server.network.packet.server.play.BlockChangePacket;
import net.minestom.server.network.packet.server.play.MapDataPacket;
import net.minestom.server.network.packet.server.play.SystemChatPacket;
import net.minestom.server.network.packet.server.status.ResponsePacket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class JudgeTest {
  private static final Vanilla VANILLA = new Vanilla();
  private static final String DIMENSIONS = "minecraft:dimension_type";
  private static final String OVERWORLD = "minecraft:overworld";
  private static final MapDataPacket WHOLE_MAP = new MapDataPacket(1, (byte) 0, true, false,
      List.of(), new MapDataPacket.ColorContent((byte) 128, (byte) 128, (byte) 0, (byte) 0,
          new byte[128 * 128]));

  @TempDir Path folder;

  static Stream<Arguments> packetFaults() {
    KeepAlivePacket keepAlive = new KeepAlivePacket(7);
    return Stream.of(
        planted("a spare byte", "KeepAlivePacket: 1 spare bytes",
            v -> v.play(keepAlive, data -> Arrays.copyOf(data, data.length + 1))),
        planted("a spare byte after a whole map", "MapDataPacket: 1 spare bytes",
            v -> v.play(WHOLE_MAP, data -> Arrays.copyOf(data, data.length + 1))),
        planted("a short packet", "KeepAlivePacket: java.lang.IndexOutOfBounds",
            v -> v.play(keepAlive, data -> Arrays.copyOf(data, data.length - 1))),
        planted("an unknown packet id", "PLAY packet: ",
            v -> v.play(keepAlive, _ -> new byte[] {(byte) 0xff, 0x7f})),
        planted("an emoji in plain UTF-8", "UTFDataFormatException",
            v -> v.play(new SystemChatPacket(Component.empty(), false), JudgeTest::plainEmoji)),
        planted("a status without a version", "ResponsePacket: ",
            v -> v.send(ConnectionState.STATUS, new ResponsePacket("{\"description\":\"x\"}"))),
        planted("a sampled player without an id", "No such key: id",
            v -> v.send(ConnectionState.STATUS, status(", 'sample': [{'name': 'Alice'}]"))),
        planted("an unknown dimension type", "dimension type 4 was never sent",
            v -> v.play(Visit.join(4))),
        planted("an unknown state in a block update", "unknown block state",
            v -> v.play(new BlockChangePacket(Vec.ZERO, Block.statesCount()))));
  }

  static Stream<Arguments> registryFaults() {
    return Stream.of(
        planted("a missing field", "No such key: min_y",
            v -> v.editEntry(DIMENSIONS, OVERWORLD, e -> e.remove("min_y"))),
        planted("a field of the wrong type", "minecraft:cactus: ",
            v -> v.editEntry("minecraft:damage_type", "minecraft:cactus",
                e -> e.putString("exhaustion", "much"))),
        planted("a malformed optional field", "timelines: Unknown tag",
            v -> v.editEntry(DIMENSIONS, OVERWORLD, e -> e.putString("timelines", "#no_such"))),
        planted("a name outside the core pack", "the core pack has no such entry",
            v -> v.registries.add(new RegistryDataPacket(DIMENSIONS,
                List.of(new RegistryDataPacket.Entry("bastion:gate", null))))),
        planted("an unknown registry", "unknown registry minecraft:biome",
            v -> v.registries.add(new RegistryDataPacket("minecraft:biome", List.of()))),
        planted("a missing registry", "never sent: [minecraft:cat_variant]",
            v -> v.registries.removeIf(r -> r.registryId().equals("minecraft:cat_variant"))),
        planted("an unknown id in a tag", "#minecraft:water holds unknown id 5",
            v -> v.play(new TagsPacket(List.of(new TagsPacket.Registry("minecraft:fluid",
                List.of(new TagsPacket.Tag("minecraft:water", new int[] {5}))))))));
  }

  static Stream<Arguments> chunkFaults() {
    int stone = Block.STONE.stateId();
    var sound = section(1, stone, 0);
    var lit = light(1, 2048);
    return Stream.of(
        planted("too few sections", "16 sections in a dimension of 24",
            v -> v.play(chunk(16, sound, lit))),
        planted("too many sections", "spare bytes after 24 sections",
            v -> v.play(chunk(SECTIONS + 1, sound, lit))),
        planted("a wrong block count", "a section of 1 blocks claims 0",
            v -> v.play(chunk(SECTIONS, section(0, stone, 0), lit))),
        planted("an unknown state", "unknown block state",
            v -> v.play(chunk(SECTIONS, section(1, Block.statesCount(), 0), lit))),
        planted("an unknown biome", "unknown biome 65",
            v -> v.play(chunk(SECTIONS, section(1, stone, BIOMES), lit))),
        planted("a short light array", "a light array of 2047 bytes",
            v -> v.play(chunk(SECTIONS, sound, light(1, 2047)))),
        planted("a missing light array", "1 light arrays for 2 mask bits",
            v -> v.play(chunk(SECTIONS, sound, light(0b11, 2048)))),
        planted("light above the world", "light for section 26",
            v -> v.play(chunk(SECTIONS, sound, light(1L << 26, 2048)))));
  }

  @Test
  void passesSoundRecordings() throws IOException {
    write(RegistryPath.NAMES_ONLY);
    Visit visit = new Visit(VANILLA, RegistryPath.FULL);
    visit.play(new SystemChatPacket(Component.text("😀"), false));
    visit.play(WHOLE_MAP);
    visit.send(ConnectionState.STATUS, status(""));
    visit.write(folder.resolve("full.jsonl"));
    assertEquals(List.of(), judge());
  }

  @Test
  void minestomStillCannotReadItsOwnWholeMap() {
    byte[] written = NetworkBuffer.makeArray(MapDataPacket.SERIALIZER, WHOLE_MAP);
    assertNull(VANILLA.buffer(written).read(MapDataPacket.SERIALIZER).colorContent());
  }

  @ParameterizedTest
  @MethodSource({"packetFaults", "registryFaults", "chunkFaults"})
  void catchesPlantedFault(String expected, Consumer<Visit> plant) throws IOException {
    write(RegistryPath.NAMES_ONLY);
    Visit visit = new Visit(VANILLA, RegistryPath.FULL);
    plant.accept(visit);
    write(RegistryPath.FULL);
    visit.write(folder.resolve("planted.jsonl"));
    assertOnlyFault("planted.jsonl:", expected);
  }

  @ParameterizedTest
  @EnumSource
  void demandsBothRegistryPaths(RegistryPath only) throws IOException {
    write(only);
    assertOnlyFault(folder.toString(), only == RegistryPath.FULL ? "by name" : "in full");
  }

  @Test
  void refusesAnEmptyFolder() throws IOException {
    assertEquals(2, judge().size());
  }

  @Test
  void refusesCutLines() throws IOException {
    write(RegistryPath.NAMES_ONLY);
    write(RegistryPath.FULL);
    Files.writeString(folder.resolve("cut.jsonl"), "{\"state\":\"play\",\"da");
    assertOnlyFault("cut.jsonl:1:", "the line is not");
  }

  @Test
  void passesOverOtherProtocols() throws IOException {
    write(RegistryPath.NAMES_ONLY);
    write(RegistryPath.FULL);
    Files.writeString(folder.resolve("other.jsonl"),
        "{\"protocol\":1,\"state\":\"play\",\"data\":\"/38=\"}");
    assertEquals(List.of(), judge());
  }

  @Test
  void demandsSoundSamplesOfWhatWasRecorded() throws IOException {
    Report report = new Report();
    report.addPacket("LOGIN SetCompressionPacket");
    report.addPacket("STATUS PingResponsePacket");
    Path file = Files.write(folder.resolve("samples"), List.of(
        "login login_compression Sound 0301", "status pong_response Long 01" + "00".repeat(9)));
    new Samples(VANILLA).read(file, report);
    assertEquals(List.of("samples:2: STATUS PingResponsePacket: 1 spare bytes",
        "samples: no sample of STATUS PingResponsePacket was read"), report.faults());
  }

  private static Arguments planted(String name, String expected, Consumer<Visit> plant) {
    return argumentSet(name, expected, plant);
  }

  private static ResponsePacket status(String sample) {
    String json = "{'version': {'name': '26.1', 'protocol': 775},"
        + " 'players': {'online': 1, 'max': 20%s}}";
    return new ResponsePacket(json.formatted(sample).replace('\'', '"'));
  }

  /** Keeps a chat packet's id, and gives it a string tag as a careless encoder writes it. */
  private static byte[] plainEmoji(byte[] packet) {
    byte stringTag = 8;
    return ByteBuffer.allocate(9).put(packet[0]).put(stringTag).putShort((short) 4)
        .put("😀".getBytes(UTF_8)).array();
  }

  private void write(RegistryPath path) throws IOException {
    new Visit(VANILLA, path).write(folder.resolve(path.name() + ".jsonl"));
  }

  private List<String> judge() throws IOException {
    return new Judge(VANILLA).judge(folder).faults();
  }

  private void assertOnlyFault(String place, String words) throws IOException {
    List<String> faults = judge();
    assertEquals(1, faults.size(), faults::toString);
    String fault = faults.getFirst();
    assertTrue(fault.startsWith(place) && fault.contains(words), fault);
  }
}
