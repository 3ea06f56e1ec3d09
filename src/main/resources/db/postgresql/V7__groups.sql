-- The ID of a group document, by which its global addresses find it. Other documents have none.
ALTER TABLE documents ADD COLUMN group_id TEXT;

CREATE UNIQUE INDEX documents_by_group ON documents (auid, group_id) WHERE group_id IS NOT NULL;
