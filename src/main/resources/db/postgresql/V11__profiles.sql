-- As in db/sqlite, which describes the columns.
ALTER TABLE documents ADD COLUMN indexed_etag TEXT NOT NULL DEFAULT '';

CREATE TABLE profiles (
  owner              TEXT COLLATE "C" NOT NULL,
  auid               TEXT COLLATE "C" NOT NULL,
  path               TEXT COLLATE "C" NOT NULL,
  name               TEXT    NOT NULL,
  sort_name          TEXT COLLATE "C" NOT NULL,
  participant_type   TEXT    NOT NULL,
  organisation       TEXT    NOT NULL,
  disabled           BOOLEAN NOT NULL,
  group_ids          TEXT    NOT NULL,
  rights             TEXT    NOT NULL,
  rights_until       BIGINT  NOT NULL,
  warnings           INTEGER NOT NULL,
  stray_affiliations TEXT    NOT NULL,
  stray_targets      TEXT    NOT NULL,
  PRIMARY KEY (owner, auid, path),
  -- So that a row goes with its document, whichever release deletes that.
  FOREIGN KEY (owner, auid, path) REFERENCES documents ON DELETE CASCADE
);

CREATE INDEX profiles_by_expiry ON profiles (rights_until) WHERE rights_until > 0;
