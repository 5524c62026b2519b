package bastion.minestom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.entity.GameMode;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.PacketRegistry.PacketInfo;
import net.minestom.server.network.packet.PacketVanilla;
import net.minestom.server.network.packet.server.ServerPacket;
import net.minestom.server.network.packet.server.configuration.FinishConfigurationPacket;
import net.minestom.server.network.packet.server.configuration.RegistryDataPacket;
import net.minestom.server.network.packet.server.configuration.RegistryDataPacket.Entry;
import net.minestom.server.network.packet.server.play.ChunkDataPacket;
import net.minestom.server.network.packet.server.play.JoinGamePacket;
import net.minestom.server.network.packet.server.play.data.ChunkData;
import net.minestom.server.network.packet.server.play.data.ChunkData.Section;
import net.minestom.server.network.packet.server.play.data.LightData;
import net.minestom.server.registry.Registries;

/** A sound recording, written by Minestom, in which a test plants a fault. */
final class Visit {
  static final int SECTIONS = 24;
  static final int BIOMES = 65;

  final List<RegistryDataPacket> registries = new ArrayList<>();
  private final List<Frame> extra = new ArrayList<>();
  private final Vanilla vanilla;

  Visit(Vanilla vanilla, RegistryPath path) {
    this.vanilla = vanilla;
    for (String registry : vanilla.syncedRegistries()) {
      List<Entry> entries = new ArrayList<>();
      vanilla.entries(registry).forEach(
          (id, data) -> entries.add(new Entry(id, path == RegistryPath.FULL ? data : null)));
      registries.add(new RegistryDataPacket(registry, entries));
    }
    play(chunk(SECTIONS, section(1, Block.STONE.stateId(), 0), light(1, 2048)));
  }

  /** Makes a section of air that has one block and one biome cell of the given ids. */
  static Section section(int claimed, int state, int biome) {
    Palette states = Palette.blocks();
    states.set(1, 2, 3, state);
    Palette biomes = Palette.biomes();
    biomes.set(1, 2, 3, biome);
    return new Section((short) claimed, (short) 0, states, biomes);
  }

  /** Makes sky light of one array, under the given mask. */
  static LightData light(long mask, int bytes) {
    return new LightData(BitSet.valueOf(new long[] {mask}), new BitSet(), new BitSet(),
        new BitSet(), List.of(new byte[bytes]), List.of());
  }

  static ChunkDataPacket chunk(int sections, Section section, LightData light) {
    byte[] data = NetworkBuffer.makeArray(buffer -> Collections.nCopies(sections, section)
        .forEach(each -> buffer.write(Section.networkType(BIOMES), each)));
    return new ChunkDataPacket(0, 0, new ChunkData(Map.of(), data, Map.of()), light);
  }

  static JoinGamePacket join(int dimensionType) {
    return new JoinGamePacket(1, false, List.of("minecraft:overworld"), 20, 8, 8, false, true,
        false, dimensionType, "minecraft:overworld", 0, GameMode.SURVIVAL, null, false, true, null,
        0, 63, false);
  }

  void editEntry(String registry, String id, UnaryOperator<CompoundBinaryTag> edit) {
    registries.replaceAll(packet -> !packet.registryId().equals(registry) ? packet
        : new RegistryDataPacket(registry, packet.entries().stream()
            .map(e -> e.id().equals(id) ? new Entry(id, edit.apply((CompoundBinaryTag) e.data()))
                : e)
            .toList()));
  }

  void play(ServerPacket packet) {
    play(packet, UnaryOperator.identity());
  }

  void play(ServerPacket packet, UnaryOperator<byte[]> damage) {
    extra.add(new Frame(vanilla.protocol(), ConnectionState.PLAY,
        damage.apply(encode(ConnectionState.PLAY, packet).data())));
  }

  void send(ConnectionState state, ServerPacket packet) {
    extra.add(encode(state, packet));
  }

  void write(Path file) throws IOException {
    List<Frame> frames = new ArrayList<>();
    registries.forEach(packet -> frames.add(encode(ConnectionState.CONFIGURATION, packet)));
    frames.add(encode(ConnectionState.CONFIGURATION, Registries.tagsPacket(vanilla.registries())));
    frames.add(encode(ConnectionState.CONFIGURATION, new FinishConfigurationPacket()));
    frames.add(encode(ConnectionState.PLAY, join(0))); // The overworld sorts first.
    frames.addAll(extra);
    Files.write(file, frames.stream().map(Visit::line).toList());
  }

  private static String line(Frame frame) {
    return "{\"protocol\":%d,\"state\":\"%s\",\"data\":\"%s\"}".formatted(frame.protocol(),
        frame.state().name().toLowerCase(Locale.ROOT),
        Base64.getEncoder().encodeToString(frame.data()));
  }

  @SuppressWarnings("unchecked")
  private Frame encode(ConnectionState state, ServerPacket packet) {
    PacketInfo<ServerPacket> info = (PacketInfo<ServerPacket>)
        PacketVanilla.SERVER_PACKET_PARSER.stateRegistry(state).packetInfo(packet.getClass());
    return new Frame(vanilla.protocol(), state, NetworkBuffer.makeArray(buffer -> {
      buffer.write(NetworkBuffer.VAR_INT, info.id());
      buffer.write(info.serializer(), packet);
    }, vanilla.registries()));
  }
}
