# People whose tenants hold no sample entries, so that tests know each one that is there.
example.people:
  ann: {name: Ann Åberg, household: home-a, organisations: org-a, databases: db-a}
  bob: {name: Bob, household: home-b, organisations: org-b, databases: db-b}
  cat: {name: Cat, household: home-c, organisations: org-c, databases: db-c}
  wes: {name: Wes Writer, household: home-w, organisations: org-w, databases: db-w}
  fay: {name: Fay Forgotten}
  ola: {name: Ola}
  una: {name: Una, organisations: "org-u, org-empty"}
  vic: {name: Vic, organisations: org-v}
  eve: {name: "<img src=x onerror=alert(1)>Eve", organisations: org-x}
