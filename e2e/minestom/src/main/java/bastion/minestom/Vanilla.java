package bastion.minestom;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.kyori.adventure.nbt.BinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.codec.Codec;
import net.minestom.server.codec.Transcoder;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.server.configuration.RegistryDataPacket;
import net.minestom.server.registry.Registries;
import net.minestom.server.registry.Registry;
import net.minestom.server.registry.RegistryTranscoder;

/** Minestom's own copy of the game's registries, and their codecs. */
final class Vanilla {
  private final Registries registries;
  private final Map<String, Registry<?>> byName = new HashMap<>();
  private final Map<String, Map<String, BinaryTag>> synced = new TreeMap<>();

  /** Sets Minestom up. It opens no socket. */
  Vanilla() {
    MinecraftServer.init();
    registries = MinecraftServer.process();
    for (Method getter : Registries.class.getMethods()) {
      if (Registry.class.isAssignableFrom(getter.getReturnType())) {
        Registry<?> registry = (Registry<?>) call(registries, getter);
        byName.put(registry.key().asString(), registry);
      }
    }
    for (Object sendable : Registries.registryDataPackets(registries, false)) {
      RegistryDataPacket packet = (RegistryDataPacket) sendable;
      Map<String, BinaryTag> entries = new TreeMap<>();
      packet.entries().forEach(entry -> entries.put(entry.id(), entry.data()));
      synced.put(packet.registryId(), entries);
    }
  }

  int protocol() {
    return (int) constant("PROTOCOL_VERSION");
  }

  String version() {
    return (String) constant("VERSION_NAME");
  }

  Registries registries() {
    return registries;
  }

  NetworkBuffer buffer(byte[] bytes) {
    return NetworkBuffer.wrap(bytes, 0, bytes.length, registries);
  }

  Transcoder<BinaryTag> transcoder() {
    return new RegistryTranscoder<>(Transcoder.NBT, registries);
  }

  /** Names the registries that a server sends. */
  Set<String> syncedRegistries() {
    return synced.keySet();
  }

  /** Returns the core pack's entries for one of the synced registries, by name. */
  Map<String, BinaryTag> entries(String registry) {
    return synced.get(registry);
  }

  /** Returns a registry, or null if Minestom has none of that name. */
  Registry<?> registry(String name) {
    return byName.get(name);
  }

  /** Returns the codec of a synced registry, which Minestom keeps in a hidden class. */
  Codec<?> codec(String registry) {
    Object owner = byName.get(registry);
    try {
      return (Codec<?>) call(owner, owner.getClass().getMethod("codec"));
    } catch (NoSuchMethodException e) {
      throw new AssertionError("this Minestom keeps its codecs elsewhere", e);
    }
  }

  /** Returns the dimension type of a join or respawn, which 26.2 keeps one record further in. */
  static int dimensionType(Record packet) {
    for (RecordComponent field : packet.getClass().getRecordComponents()) {
      if (field.getName().equals("dimensionType")) {
        return (int) call(packet, field.getAccessor());
      }
      if (field.getName().equals("playerSpawnInfo")) {
        return dimensionType((Record) call(packet, field.getAccessor()));
      }
    }
    throw new AssertionError("no dimension type in " + packet.getClass());
  }

  /** The compiler would copy a constant from one release of Minestom into a run on the other. */
  private static Object constant(String name) {
    try {
      Field field = MinecraftServer.class.getField(name);
      field.setAccessible(true);
      return field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError("this Minestom has no " + name, e);
    }
  }

  private static Object call(Object owner, Method getter) {
    try {
      getter.setAccessible(true);
      return getter.invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError("cannot call " + getter, e);
    }
  }
}
