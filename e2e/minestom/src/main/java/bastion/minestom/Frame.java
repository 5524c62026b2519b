package bastion.minestom;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Base64;
import java.util.Locale;
import net.minestom.server.network.ConnectionState;

/** One line of a recording: the connection's protocol and state, and a packet's id and body. */
record Frame(int protocol, ConnectionState state, byte[] data) {
  static Frame parse(String line) {
    try {
      JsonObject fields = JsonParser.parseString(line).getAsJsonObject();
      return new Frame(fields.get("protocol").getAsInt(),
          ConnectionState.valueOf(fields.get("state").getAsString().toUpperCase(Locale.ROOT)),
          Base64.getDecoder().decode(fields.get("data").getAsString()));
    } catch (RuntimeException e) {
      throw new Fault("the line is not {\"protocol\": N, \"state\": STATE, \"data\": BASE64}: %s",
          e.getMessage());
    }
  }
}
