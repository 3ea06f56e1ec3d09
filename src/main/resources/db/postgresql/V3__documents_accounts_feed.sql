-- The tables of db/sqlite at version 3, which describes them. Keys compare as bytes, as they do there.
CREATE TABLE revisions (
  id            BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  owner         TEXT COLLATE "C" NOT NULL,
  auid          TEXT COLLATE "C" NOT NULL,
  path          TEXT COLLATE "C" NOT NULL,
  revision      BIGINT NOT NULL,
  etag          TEXT,
  previous_etag TEXT,
  author        TEXT   NOT NULL,
  written_at    BIGINT NOT NULL,
  body          BYTEA,
  -- Ids can commit out of order, so a revision gets its place in the feed after its commit.
  feed_position BIGINT
);

CREATE UNIQUE INDEX revisions_of_document ON revisions (owner, auid, path, revision);
CREATE UNIQUE INDEX revisions_in_feed ON revisions (feed_position) WHERE feed_position IS NOT NULL;
CREATE INDEX revisions_not_in_feed ON revisions (id) WHERE feed_position IS NULL;

CREATE VIEW feed AS
SELECT feed_position, owner, auid, path, revision, etag, previous_etag, author, written_at
FROM revisions WHERE feed_position IS NOT NULL;

CREATE TABLE documents (
  owner         TEXT COLLATE "C" NOT NULL,
  auid          TEXT COLLATE "C" NOT NULL,
  path          TEXT COLLATE "C" NOT NULL,
  revision_id   BIGINT  NOT NULL,
  etag          TEXT    NOT NULL,
  size          INTEGER NOT NULL,
  written_at    BIGINT  NOT NULL,
  profile_index INTEGER,
  profile_name  TEXT    NOT NULL,
  pre_selected  BOOLEAN NOT NULL,
  PRIMARY KEY (owner, auid, path)
) WITH (fillfactor = 80);

CREATE TABLE accounts (
  login  TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  name   TEXT COLLATE "C" NOT NULL,
  role   TEXT NOT NULL CHECK (role IN ('admin', 'server', 'user')),
  realm  TEXT NOT NULL,
  md5    TEXT NOT NULL,
  sha256 TEXT NOT NULL
);

CREATE INDEX accounts_by_name ON accounts (name);

CREATE TABLE state (
  name  TEXT NOT NULL PRIMARY KEY,
  value TEXT NOT NULL
);

-- Each count of a Digest nonce serves one request, whichever node gets it.
CREATE TABLE nonce_uses (
  nonce      TEXT   NOT NULL,
  count      BIGINT NOT NULL,
  expires_at BIGINT NOT NULL,
  PRIMARY KEY (nonce, count)
);
