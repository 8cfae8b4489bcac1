CREATE TABLE purchase (id varchar(100) PRIMARY KEY);
