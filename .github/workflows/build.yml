name: build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    env:
      AUDIT_TEST_POSTGRES_URL: jdbc:postgresql://127.0.0.1:5432/test?user=postgres
      AUDIT_TEST_MARIADB_URL: jdbc:mariadb://127.0.0.1:3306/test?user=root&sslMode=disable
      AUDIT_TEST_MYSQL_URL: jdbc:mysql://127.0.0.1:13306/mysql?user=root&sslMode=DISABLED
    services:
      postgres:
        image: postgres:15
        env:
          POSTGRES_DB: test
          POSTGRES_HOST_AUTH_METHOD: trust
        ports: ["5432:5432"]
        options: --health-cmd pg_isready --health-interval 2s --health-retries 30
      mariadb:
        image: mariadb:10.11
        env:
          MARIADB_DATABASE: test
          MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: "yes"
        ports: ["3306:3306"]
        options: --health-cmd "healthcheck.sh --connect" --health-interval 2s --health-retries 30
      mysql:
        image: mysql:8.4
        env:
          MYSQL_ALLOW_EMPTY_PASSWORD: "yes"
        ports: ["13306:3306"]
        options: --health-cmd "mysqladmin ping -h 127.0.0.1" --health-interval 2s --health-retries 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - run: mvn -B -ntp verify
      - name: Install the servers that the fault tests start
        run: sudo apt-get update && sudo apt-get install -y postgresql pgbouncer mariadb-server-core mariadb-client galera-4 rsync
      - run: echo "AUDIT_TEST_RELEASES=$(dirname "$(.ci/build-release 37e12a8)")" >> "$GITHUB_ENV"
      - run: mvn -B -ntp -Pfaults -Dquick verify
      - name: Install the MySQL that the fault tests start
        run: |
          "$CONDA/bin/conda" create -q -y -p /tmp/mysql --override-channels -c conda-forge mysql-server=8.4 mysql-client=8.4
          echo AUDIT_TEST_MYSQL_HOME=/tmp/mysql >> "$GITHUB_ENV"
      - run: mvn -B -ntp -Pmysql -Dquick verify
      - run: .ci/check-jars
      - run: .ci/check-api 37e12a8
      - if: github.event_name == 'pull_request'
        run: .ci/check-api "$BASE"
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
