-- Writes that were made as one piece of work, and can be undone as one.
CREATE TABLE change_sets (
  id          BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  kind        TEXT   NOT NULL,
  author      TEXT   NOT NULL,
  author_name TEXT,
  message     TEXT   NOT NULL,
  opened_at   BIGINT NOT NULL,
  undoes      BIGINT
);

-- Both are null for a single write. The second is the revision that was being served, if any was.
ALTER TABLE revisions ADD COLUMN change_set BIGINT;
ALTER TABLE revisions ADD COLUMN replaced_id BIGINT;

CREATE INDEX revisions_of_set ON revisions (change_set, owner, auid, path, revision) WHERE change_set IS NOT NULL;
CREATE INDEX revisions_of_no_set ON revisions (written_at, id) WHERE change_set IS NULL;
