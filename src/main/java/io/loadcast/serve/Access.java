package io.loadcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import io.loadcast.core.InputException;
import io.loadcast.state.Sha256;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may ask: whoever has the token or, where there is none, only this machine. */
final class Access {
  private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
  private static final Pattern PORT = Pattern.compile(":\\d*$");

  private final String host;
  private final byte @Nullable [] digest;

  /**
   * Takes the host as it was named, and the address that it stands for.
   *
   * @throws InputException if that would leave the server open to other machines
   */
  Access(String host, InetAddress address, @Nullable String token) {
    if (token == null && !address.isLoopbackAddress()) {
      throw new InputException(
          "Other machines can reach "
              + host
              + ", so it needs a token. Set LOADCAST_TOKEN to a long random text.");
    }
    if (token != null && !token.matches("\\p{Graph}+")) {
      throw new InputException(
          "LOADCAST_TOKEN is empty, or holds a space or a character outside ASCII. Set it to a long random text.");
    }
    this.host = host;
    this.digest = token == null ? null : digest(token);
  }

  void check(Headers headers) {
    if (digest == null) {
      // A web page can point its own name at 127.0.0.1, but the browser still sends that name.
      String named =
          PORT.matcher(Objects.requireNonNullElse(headers.getFirst("Host"), "localhost"))
              .replaceFirst("");
      if (!named.equalsIgnoreCase(host) && !LOOPBACK.matcher(named).matches()) {
        throw Problem.Status.FORBIDDEN.because(
            "Without a token, the server answers only to localhost. Use that name, or set LOADCAST_TOKEN.");
      }
      return;
    }
    Matcher bearer =
        BEARER.matcher(Objects.requireNonNullElse(headers.getFirst("Authorization"), ""));
    if (!bearer.matches() || !MessageDigest.isEqual(digest, digest(bearer.group(1)))) {
      throw Problem.Status.UNAUTHORIZED.because(
          "The token is absent or wrong. Send the header \"Authorization: Bearer TOKEN\".");
    }
  }

  /** Digests have one length, so the time to compare them says nothing of the token's. */
  private static byte[] digest(String token) {
    return Sha256.start().digest(token.getBytes(UTF_8));
  }
}
