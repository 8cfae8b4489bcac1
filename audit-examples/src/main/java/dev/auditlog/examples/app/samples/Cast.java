package dev.auditlog.examples.app.samples;

/**
 * The made-up people in the sample entries. Addresses are from the ranges kept for documentation.
 */
enum Cast {
  ADA("ada", "Ada Okafor", "203.0.113.42"),
  BEN("ben", "Ben Lindqvist", "203.0.113.87"),
  CHLOE("chloe", "Chloé Marchand", "198.51.100.23"),
  IRIS("iris", "Iris Tanaka", "192.0.2.61"),
  SAM("sam", "Sam Whitaker", "192.0.2.14"),
  MATEO("mateo", "Mateo Álvarez", "203.0.113.19"),
  PRIYA("priya", "Priya Raman", "2001:db8:4::1f"),
  JONAS("jonas", "Jonas Weiß", "198.51.100.140"),
  NOOR("noor", "Noor Haddad", "198.51.100.77");

  final String id;
  final String fullName;
  final String ip;

  Cast(String id, String fullName, String ip) {
    this.id = id;
    this.fullName = fullName;
    this.ip = ip;
  }
}
