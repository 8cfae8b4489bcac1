package dev.auditlog.testbed.process;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A new certificate and its key, as PEM files. Without {@code openssl} the test is skipped. */
public record SelfSigned(Path certificate, Path key) {
  /** Makes one for a name such as {@code IP:127.0.0.1} or {@code DNS:other.invalid}. */
  public static SelfSigned create(Path directory, String file, String name) {
    SelfSigned made =
        new SelfSigned(directory.resolve(file + ".pem"), directory.resolve(file + ".key"));
    List<String> command = new ArrayList<>(List.of(Programs.find("openssl"), "req", "-x509"));
    command.addAll(List.of("-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"));
    command.addAll(List.of("-subj", "/CN=" + file, "-addext", "subjectAltName=" + name));
    command.addAll(List.of("-out", made.certificate.toString(), "-keyout", made.key.toString()));
    Programs.run(new ProcessBuilder(command));
    return made;
  }

  /** A context that shows this certificate and trusts only the other. */
  public SSLContext trusting(SelfSigned other) throws IOException, GeneralSecurityException {
    return trusting(other, "TLS");
  }

  /** The same, for a client that speaks no later protocol than this. */
  public SSLContext trusting(SelfSigned other, String protocol)
      throws IOException, GeneralSecurityException {
    char[] password = {};
    byte[] encoded = Base64.getMimeDecoder().decode(Files.readString(key).replaceAll("-.*-", ""));
    PrivateKey secret =
        KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(encoded));
    KeyStore own = emptyStore();
    own.setKeyEntry("own", secret, password, new Certificate[] {read()});
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(own, password);

    KeyStore trusted = emptyStore();
    trusted.setCertificateEntry("other", other.read());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);

    SSLContext context = SSLContext.getInstance(protocol);
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private Certificate read() throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(certificate)) {
      return CertificateFactory.getInstance("X.509").generateCertificate(in);
    }
  }
}
