-- Small values that belong to the installation as a whole.
CREATE TABLE state (
  name  TEXT NOT NULL PRIMARY KEY,
  value TEXT NOT NULL
);

-- The revisions in commit order. With one writer, that is the order of their ids.
CREATE VIEW feed AS
SELECT id AS feed_position, owner, auid, path, revision, etag, previous_etag, author, written_at
FROM revisions;
