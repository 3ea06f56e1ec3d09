-- Every write, in commit order: the history, the audit trail and the feed of changes.
-- The owner is the XUI, or empty for the global tree. A deletion has no etag and no body.
CREATE TABLE revisions (
  id            INTEGER PRIMARY KEY AUTOINCREMENT,
  owner         TEXT    NOT NULL,
  auid          TEXT    NOT NULL,
  path          TEXT    NOT NULL,
  revision      INTEGER NOT NULL,
  etag          TEXT,
  previous_etag TEXT,
  author        TEXT    NOT NULL,
  written_at    INTEGER NOT NULL,
  body          BLOB
);

CREATE UNIQUE INDEX revisions_of_document ON revisions (owner, auid, path, revision);

-- What exists now. The bytes are those of the latest revision, so that they are written once.
-- The last three columns are what the constraints need to know of a profile's siblings.
CREATE TABLE documents (
  owner         TEXT    NOT NULL,
  auid          TEXT    NOT NULL,
  path          TEXT    NOT NULL,
  revision_id   INTEGER NOT NULL,
  etag          TEXT    NOT NULL,
  size          INTEGER NOT NULL,
  written_at    INTEGER NOT NULL,
  profile_index INTEGER,
  profile_name  TEXT    NOT NULL,
  pre_selected  BOOLEAN NOT NULL,
  PRIMARY KEY (owner, auid, path)
) WITHOUT ROWID;
