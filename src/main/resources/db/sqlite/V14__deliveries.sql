-- The version of each profile that its user last received, as far as a server has noted it.
CREATE TABLE deliveries (
  owner       TEXT NOT NULL,
  auid        TEXT NOT NULL,
  path        TEXT NOT NULL,
  revision    BIGINT NOT NULL,
  etag        TEXT   NOT NULL,
  way         TEXT   NOT NULL, -- fetch or patch
  received_at BIGINT NOT NULL,
  PRIMARY KEY (owner, auid, path)
) WITHOUT ROWID;
