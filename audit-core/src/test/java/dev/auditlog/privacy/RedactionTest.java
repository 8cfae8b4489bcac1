package dev.auditlog.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.error.InvalidArgumentException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RedactionTest {
  @Test
  void masksSecretsHoweverTheyAreSpelled() {
    assertThat(
            List.of(
                "password",
                "oldPassword",
                "NEW_PASSWORD",
                "newpassword",
                "items[0].apiToken",
                "password2",
                "passwordHash",
                "password_confirmation",
                "X-API-Key",
                "APIKey",
                "client_secret",
                "accessTokens",
                "Authorization",
                "Set-Cookie",
                "SMSPin",
                "aws_secret_access_key",
                "privateKeyBase64",
                "x".repeat(500) + "Secret"))
        .allMatch(Redaction.defaults()::masks)
        .noneMatch(Redaction.none()::masks);
  }

  @Test
  void masksTheKeysAndPassesThatAreSecretAndLeavesTheRest() {
    assertThat(
            """
            bindCredential bind_pass smtp_pass service_key serviceAccountKey sshKey
            client.secret.rotated JSESSIONID creditCard cardNo ldap.bindpw DB_PASS keystorePass
            deployKey licenseKey hmac_key PHPSESSID ASP.NET_SessionId ccNumber api_key_previous"""
                .split("\\s+"))
        .allMatch(Redaction.defaults()::masks);
    assertThat(
            """
            sortKey primaryKey seasonPass boardingPass foreignKey cacheKey idempotencyKey publicKey
            sshKeyId partition_key bypass compass credentialId cardType creditCardBrand rotated"""
                .split("\\s+"))
        .noneMatch(Redaction.defaults()::masks);
  }

  @Test
  void theLaterOfAddingAndExemptingCounts() {
    assertThat(Redaction.defaults().and("iban").except("IBAN").masks("iban")).isFalse();
    assertThat(Redaction.defaults().except("pin").and("PIN").masks("pin")).isTrue();
    assertThatThrownBy(() -> Redaction.defaults().except("*"))
        .isInstanceOf(InvalidArgumentException.class);
  }

  @Test
  void leavesWhatOnlyTalksAboutSecrets() {
    assertThat(
            List.of(
                "passwordChangedAt",
                "tokenCount",
                "tokenId",
                "token_type",
                "maxTokens",
                "secretary",
                "spin",
                "key",
                "value",
                "hash",
                "credential",
                "author",
                "",
                "-",
                "7",
                "s",
                "a1".repeat(200_000),
                "1_".repeat(50_000)))
        .noneMatch(Redaction.defaults()::masks);
  }

  @Test
  void addedKeysMatchAsWordsAndLeaveTheOriginalAlone() {
    Redaction more = Redaction.defaults().and("taxId", "IBAN", "Größe", "line2");

    assertThat(
            List.of("TAX_ID", "spouseTaxId", "taxid", "ibans", "GRÖßE", "addressLine2", "password"))
        .allMatch(more::masks);
    assertThat(List.of("syntaxId", "ibanCountry", "line1")).noneMatch(more::masks);
    assertThat(Redaction.defaults().masks("taxId")).isFalse();
    assertThatThrownBy(() -> more.and("*")).isInstanceOf(InvalidArgumentException.class);
  }

  @Test
  void keysWithTheSameHashGetTheirOwnVerdicts() {
    Redaction redaction = Redaction.none().and("Aa");
    assertThat("Aa".hashCode()).isEqualTo("BB".hashCode());
    assertThat(Stream.of("Aa", "BB", "Aa").map(redaction::masks))
        .containsExactly(true, false, true);
  }
}
