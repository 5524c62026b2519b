package bastion.minestom;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import net.minestom.server.Auth;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.entity.Player;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.player.PlayerPacketEvent;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.generator.GenerationUnit;
import net.minestom.server.network.packet.client.play.ClientPlayerPositionAndRotationPacket;
import net.minestom.server.network.packet.client.play.ClientPlayerPositionPacket;
import net.minestom.server.network.player.GameProfile;
import net.minestom.server.network.player.PlayerConnection;

/**
 * The server that the benchmarks set beside Bastion: a flat, unlit world for encrypted players. It
 * listens on a free loopback port, and runs until its input ends.
 */
public final class Peer {
  private static final int GROUND = -60;

  private Peer() {}

  /** Takes each player's place as X,Z. A player's name ends in _ and the index of their place. */
  public static void main(String[] args) throws IOException {
    if (args.length == 0 || System.getProperty("minestom.auth.url") == null) {
      System.err.println("expected places, and a local session server in minestom.auth.url");
      System.exit(2);
    }
    List<Pos> places = Arrays.stream(args).map(Peer::place).toList();
    final MinecraftServer server = MinecraftServer.init(new Auth.Online());
    Instance world = MinecraftServer.getInstanceManager().createInstanceContainer();
    world.setGenerator(Peer::flat);
    MinecraftServer.getConnectionManager().setPlayerProvider(Walker::new);
    MinecraftServer.getGlobalEventHandler()
        .addListener(AsyncPlayerConfigurationEvent.class, event -> {
          String name = event.getPlayer().getUsername();
          int index = Integer.parseInt(name.substring(name.lastIndexOf('_') + 1));
          event.setSpawningInstance(world);
          event.getPlayer().setRespawnPoint(places.get(index));
        })
        .addListener(PlayerPacketEvent.class, event -> ((Walker) event.getPlayer()).thin(event));
    server.start("127.0.0.1", 0);
    System.out.println("listening address=127.0.0.1:" + MinecraftServer.getServer().getPort());
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }

  private static Pos place(String text) {
    String[] parts = text.split(",");
    return new Pos(Double.parseDouble(parts[0]), GROUND, Double.parseDouble(parts[1]));
  }

  private static void flat(GenerationUnit unit) {
    unit.modifier().fillHeight(GROUND - 4, GROUND - 3, Block.BEDROCK);
    unit.modifier().fillHeight(GROUND - 3, GROUND - 1, Block.DIRT);
    unit.modifier().fillHeight(GROUND - 1, GROUND, Block.GRASS_BLOCK);
  }

  private static final class Walker extends Player {
    private boolean skip;

    Walker(PlayerConnection connection, GameProfile profile) {
      super(connection, profile);
    }

    /** Drops every second move. Minestom passes on all 20 a second, the game and Bastion 10. */
    void thin(PlayerPacketEvent event) {
      if (event.getPacket() instanceof ClientPlayerPositionPacket
          || event.getPacket() instanceof ClientPlayerPositionAndRotationPacket) {
        event.setCancelled(skip);
        skip = !skip;
      }
    }
  }
}
