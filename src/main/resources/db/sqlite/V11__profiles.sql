-- The version that the table profiles describes. An older node leaves it behind when it writes.
ALTER TABLE documents ADD COLUMN indexed_etag TEXT NOT NULL DEFAULT '';

-- What each user profile is found and audited by. A list has a line break around each item.
CREATE TABLE profiles (
  owner              TEXT    NOT NULL,
  auid               TEXT    NOT NULL,
  path               TEXT    NOT NULL,
  name               TEXT    NOT NULL,
  sort_name          TEXT    NOT NULL,
  participant_type   TEXT    NOT NULL,
  organisation       TEXT    NOT NULL,
  disabled           BOOLEAN NOT NULL,
  group_ids          TEXT    NOT NULL,
  rights             TEXT    NOT NULL, -- a short hash of each one that is granted
  rights_until       BIGINT  NOT NULL, -- when a rule's validity next begins or ends; 0 for never
  warnings           INTEGER NOT NULL,
  stray_affiliations TEXT    NOT NULL, -- implicit affiliations outside group_ids
  stray_targets      TEXT    NOT NULL, -- emergency and alert targets outside group_ids
  PRIMARY KEY (owner, auid, path)
) WITHOUT ROWID;

CREATE INDEX profiles_by_expiry ON profiles (rights_until) WHERE rights_until > 0;

-- So that a row goes with its document, whichever release deletes that.
CREATE TRIGGER profiles_follow_documents AFTER DELETE ON documents BEGIN
  DELETE FROM profiles WHERE owner = old.owner AND auid = old.auid AND path = old.path;
END;
