-- Password accounts: a row for each name that an account logs in by, because a Digest hash
-- (RFC 7616 section 3.4.2) covers the login and the realm as well as the password.
CREATE TABLE accounts (
  login  TEXT NOT NULL PRIMARY KEY,
  name   TEXT NOT NULL,
  role   TEXT NOT NULL CHECK (role IN ('admin', 'server', 'user')),
  realm  TEXT NOT NULL,
  md5    TEXT NOT NULL,
  sha256 TEXT NOT NULL
);

CREATE INDEX accounts_by_name ON accounts (name);
