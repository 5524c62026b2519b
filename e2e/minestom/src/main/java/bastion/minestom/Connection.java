package bastion.minestom;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.function.Consumer;
import net.minestom.server.codec.Transcoder;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.PacketRegistry.PacketInfo;
import net.minestom.server.network.packet.PacketVanilla;
import net.minestom.server.network.packet.server.common.TagsPacket;
import net.minestom.server.network.packet.server.configuration.FinishConfigurationPacket;
import net.minestom.server.network.packet.server.configuration.RegistryDataPacket;
import net.minestom.server.network.packet.server.play.BlockChangePacket;
import net.minestom.server.network.packet.server.play.ChunkDataPacket;
import net.minestom.server.network.packet.server.play.JoinGamePacket;
import net.minestom.server.network.packet.server.play.MapDataPacket;
import net.minestom.server.network.packet.server.play.RespawnPacket;
import net.minestom.server.network.packet.server.play.UpdateLightPacket;
import net.minestom.server.network.packet.server.status.ResponsePacket;
import net.minestom.server.ping.Status;

/** Follows what one client received, since earlier packets decide how later ones are read. */
final class Connection {
  private final Vanilla vanilla;
  private final Consumer<RegistryPath> onJoin;
  private final SentRegistries registries;
  private ChunkReader chunks;

  Connection(Vanilla vanilla, Consumer<RegistryPath> onJoin) {
    this.vanilla = vanilla;
    this.onJoin = onJoin;
    this.registries = new SentRegistries(vanilla);
  }

  /** Decodes a frame and returns the kind of its packet, or throws a {@link Fault}. */
  String receive(Frame frame) {
    return decode(frame, this::open);
  }

  /** Decodes a frame that belongs to no visit, and so opens nothing inside it. */
  String receiveAlone(Frame frame) {
    return decode(frame, _ -> {});
  }

  private String decode(Frame frame, Consumer<Object> then) {
    String kind = frame.state() + " packet";
    try {
      NetworkBuffer buffer = vanilla.buffer(frame.data());
      PacketInfo<?> info = PacketVanilla.SERVER_PACKET_PARSER.stateRegistry(frame.state())
          .packetInfo(buffer.read(NetworkBuffer.VAR_INT).intValue());
      kind = frame.state() + " " + info.packetClass().getSimpleName();
      Object packet = buffer.read(info.serializer());
      if (packet instanceof MapDataPacket map && map.colorContent() == null) {
        readFullWidthPatch(frame, buffer);
      }
      if (buffer.readableBytes() != 0) {
        throw new Fault("%d spare bytes", buffer.readableBytes());
      }
      then.accept(packet);
      return kind;
    } catch (RuntimeException e) {
      throw new Fault("%s: %s", kind, Fault.describe(e));
    }
  }

  /** Decodes what a packet's own codec leaves as bytes, JSON, NBT or a bare number. */
  private void open(Object packet) {
    switch (packet) {
      case ResponsePacket(String json) -> readStatus(json);
      case RegistryDataPacket data -> registries.add(data);
      case TagsPacket tags -> registries.checkTags(tags);
      case FinishConfigurationPacket _ -> registries.checkComplete();
      case JoinGamePacket join -> {
        enter(Vanilla.dimensionType(join));
        onJoin.accept(registries.path());
      }
      case RespawnPacket respawn -> enter(Vanilla.dimensionType(respawn));
      case ChunkDataPacket chunk -> chunks().read(chunk);
      case UpdateLightPacket light -> chunks().checkLight(light.lightData());
      case BlockChangePacket change -> ChunkReader.block(change.blockStateId());
      default -> {}
    }
  }

  /** Minestom writes a patch 128 wide, but reads that width as negative and stops there. */
  private static void readFullWidthPatch(Frame frame, NetworkBuffer buffer) {
    if (frame.data()[(int) buffer.readIndex() - 1] == (byte) 128) {
      buffer.readIndex(buffer.readIndex() + 3); // The height and the corner.
      buffer.read(NetworkBuffer.BYTE_ARRAY);
    }
  }

  private static void readStatus(String json) {
    JsonObject status = JsonParser.parseString(json).getAsJsonObject();
    // The protocol lets a server leave out the sample of players. Minestom's codec does not.
    if (status.get("players") instanceof JsonObject players && !players.has("sample")) {
      players.add("sample", new JsonArray());
    }
    Status.CODEC.decode(Transcoder.JSON, status).orElseThrow();
  }

  private void enter(int dimensionType) {
    chunks = new ChunkReader(vanilla, registries.height(dimensionType), registries.biomes());
  }

  private ChunkReader chunks() {
    if (chunks == null) {
      throw new Fault("the client is in no dimension yet");
    }
    return chunks;
  }
}
